#include <archive.h>
#include <archive_entry.h>

#include <string>

#include "fuzz_scene.h"

namespace {

/// Checksums would keep nearly every change from reaching the XML, so that is archived here. A
/// slicer's settings may follow the model.
std::string zipped_model(std::string_view xml) {
  constexpr std::size_t room_for_headers = 4096;
  std::string bytes(xml.size() + room_for_headers, '\0');
  std::size_t used = 0;
  archive* zip = archive_write_new();
  archive_write_set_format_zip(zip);
  archive_write_zip_set_compression_store(zip);
  archive_write_open_memory(zip, bytes.data(), bytes.size(), &used);
  const std::size_t config = std::min(xml.find("<config"), xml.size());
  for (const auto& [path, text] : {std::pair{"3D/3dmodel.model", xml.substr(0, config)},
                                   {"Metadata/model_settings.config", xml.substr(config)}}) {
    if (text.empty()) continue;
    archive_entry* entry = archive_entry_new();
    archive_entry_set_pathname(entry, path);
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_write_header(zip, entry);
    archive_write_data(zip, text.data(), text.size());
    archive_entry_free(entry);
  }
  archive_write_free(zip);
  bytes.resize(used);
  return bytes;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace orbpack;
  fuzz::attempt(data, size, [](std::string_view bytes) {
    fuzz::check_scene(
        parse_3mf(bytes.starts_with("PK") ? std::string(bytes) : zipped_model(bytes)));
  });
  return 0;
}
