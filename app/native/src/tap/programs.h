// Records program changes through kxstudio's extension, which has no header among LV2's.
#ifndef ATOMSCOPE_PROGRAMS_H
#define ATOMSCOPE_PROGRAMS_H

#define PROGRAMS_INTERFACE "http://kxstudio.sf.net/ns/lv2ext/programs#Interface"

// What the host gets in place of the plugin's interface.
const void* programs_wrap(const void* plugins);

#endif
