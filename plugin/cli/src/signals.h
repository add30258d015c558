#pragma once

namespace orbpack::cli {

/// Turns a closed pipe and a file-size limit into failed writes, which get a message. From now on
/// Ctrl-C ends the process at once, with its exit status.
void handle_signals();

/// From now on Ctrl-C only asks to stop, as there is a search whose best is worth keeping. Another
/// one, a second or more later, ends the process.
void defer_interrupts();

bool interrupted();

}  // namespace orbpack::cli
