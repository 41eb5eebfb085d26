#include "programs.h"

#include "registry.h"
#include "stubs.h"
#include "wrap.h"

typedef void (*SelectProgram)(LV2_Handle handle, uint32_t bank, uint32_t program);

typedef struct {
    const void* (*get_program)(LV2_Handle handle, uint32_t index);
    SelectProgram select_program;
} Programs;

static const void* select_program(void* real, const uintptr_t* arguments) {
    TapInstance* instance = registry_find_for((LV2_Handle)arguments[0], TAP_CALL_SELECT_PROGRAM);
    if (instance) {
        const uint32_t fields[] = {(uint32_t)arguments[1], (uint32_t)arguments[2]};
        Scope scope;
        scope_enter(&scope, instance, TAP_CALL_SELECT_PROGRAM, 0);
        emit(origin_of(instance), TAP_KIND_PROGRAM, 0, &PART(fields), 1);
        ((SelectProgram)real)(instance->handle, fields[0], fields[1]);
        scope_leave(&scope);
    }
    return NULL;
}

const void* programs_wrap(const void* plugins) {
    static Wrapper* wrappers;
    Programs ours = *(const Programs*)plugins;
    ours.select_program = ours.select_program ? stub_for(select_program, (void*)ours.select_program) : NULL;
    const Wrapper* wrapper = ours.select_program ? wrapper_for(&wrappers, plugins, &ours, sizeof ours) : NULL;
    return wrapper ? (const void*)&wrapper->ours : plugins;
}
