// Call stacks: taken and numbered in the host, and given names outside it.
#ifndef ATOMSCOPE_STACK_H
#define ATOMSCOPE_STACK_H

#include "core/core.h"

#include <stdbool.h>
#include <stdint.h>

// Marks a function of ours that only passes a call on. A stack goes on through it, without a frame for it.
#define STACK_TRANSPARENT __attribute__((section("atomscope_transparent")))

// Readies the unwinder, and pages in the tables of the library that holds `code`. heap_open() does this.
// False when out of memory. Not for the audio thread.
bool stack_prepare(const void* code);

// The number of the caller's stack, or 0 for none. It leaves out our own frames and ends at the plugin's
// entry point. Safe on the audio thread, and a stack seen before costs a few loads for each frame.
uint32_t stack_capture(void);

// The number of the stack whose only frame is this return address.
uint32_t stack_of_caller(uintptr_t caller);

// The number of the stack whose only frame is the start of the instance's run().
uint32_t stack_of_run(const TapInstance* instance);

// Call after a library was unloaded: other code may come to lie at its addresses.
void stack_forget_code(void);

// Writes a stack's raw entry, unless this recording has it. Returns the number that entries use for it.
// A raw entry holds: u32 stack, list<frame>; frame: u64 offset of the instruction, str library path.
uint32_t stack_publish(uint32_t stack);

// The stack that a signal stopped, from within its handler. If that was in a function of the host or the tap,
// it starts where `library` called that function.
uint32_t stack_of_signal(uint32_t library);

// Takes and publishes the stack of a crash, from within its signal handler.
uint32_t stack_publish_crash(void);

#endif
