// A UI with no window, which acts its plugin's case out as soon as it opens.
#include "plugin.h"

#include <lv2/core/lv2_util.h>
#include <lv2/ui/ui.h>

static LV2UI_Handle instantiate(const LV2UI_Descriptor* descriptor, const char* uri, const char* bundle,
                                LV2UI_Write_Function write, LV2UI_Controller controller, LV2UI_Widget* widget,
                                const LV2_Feature* const* features) {
    (void)bundle, (void)widget;
    const Plugin p = {.map = lv2_features_data(features, LV2_URID__map)};
    const LV2_URID transfer = urid(&p, LV2_ATOM__eventTransfer);
    const bool faulty = is_faulty(uri);
    const uint32_t midi[] = {3, urid(&p, LV2_MIDI__MidiEvent), 0x4007B0};
    if (is_case(uri, "ui-transfer-size")) {
        write(controller, PORT_IN, faulty ? 10 : 11, transfer, midi);
    } else if (is_case(uri, "ui-transfer-size.long")) {
        write(controller, PORT_IN, faulty ? 12 : 11, transfer, midi);
    } else if (is_case(uri, "ui-transfer-size.float")) {
        write(controller, faulty ? PORT_IN : PORT_GAIN, sizeof(float), 0, &(float){0.5F});
    } else if (is_case(uri, "child-overruns-parent.ui")) {
        const uint32_t object[] = {
            faulty ? 16 : 24, urid(&p, LV2_ATOM__Object), 0, 0, urid(&p, "urn:key"), 0, 0, 0};
        write(controller, PORT_IN, 8 + object[0], transfer, object);
    } else if (is_case(uri, "message-lost.to-plugin")) {
        for (uint32_t i = 0; i < BURST; i++) {
            write(controller, PORT_IN, 12, transfer, (uint32_t[]){4, urid(&p, LV2_ATOM__Int), i});
        }
    }
    return (LV2UI_Handle)descriptor;
}

static void cleanup(LV2UI_Handle ui) {
    (void)ui;
}

static void port_event(LV2UI_Handle ui, uint32_t port, uint32_t size, uint32_t protocol, const void* buffer) {
    (void)ui, (void)port, (void)size, (void)protocol, (void)buffer;
}

LV2_SYMBOL_EXPORT const LV2UI_Descriptor* lv2ui_descriptor(uint32_t index) {
    static const LV2UI_Descriptor descriptor = {PREFIX "ui", instantiate, cleanup, port_event, NULL};
    return index == 0 ? &descriptor : NULL;
}
