// Does what Atomscope says over a Unix socket. The other end is RunnerLink.java.
#pragma once

// Returns when it is told to quit. Files that plugins make go to the folder.
void host_serve(const char* socket_path, const char* folder);
