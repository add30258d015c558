#pragma once

#include <filesystem>
#include <functional>
#include <ostream>

namespace orbpack::job {

/// Throws OutputError if `write_file` could not create or replace the file. Changes nothing.
void check_writable(const std::filesystem::path& file);

/// Writes a file whole or not at all, whatever happens to the disk or the process: the content goes
/// to a file with no name, which takes the name last. A symbolic link is followed, and a file that
/// is replaced passes on its permissions. Throws OutputError, or what `content` throws.
void write_file(const std::filesystem::path& file,
                const std::function<void(std::ostream&)>& content);

}  // namespace orbpack::job
