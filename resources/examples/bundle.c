#include "example.h"

extern const Example producer_examples[], consumer_examples[], nested_examples[];
extern const Example blob_mistakes[], event_mistakes[], heap_mistakes[];

const Example* const example_groups[] = {producer_examples,
                                         consumer_examples,
                                         nested_examples,
                                         blob_mistakes,
                                         event_mistakes,
                                         heap_mistakes,
                                         NULL};
