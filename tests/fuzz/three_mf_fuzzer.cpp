#include <archive.h>
#include <archive_entry.h>

#include <string>

#include "fuzz.h"
#include "input/scene_formats.h"

namespace {

/// Checksums would keep nearly every change from reaching the XML, so that is archived here.
std::string zipped_model(std::string_view xml) {
  constexpr std::size_t room_for_headers = 4096;
  std::string bytes(xml.size() + room_for_headers, '\0');
  std::size_t used = 0;
  archive* zip = archive_write_new();
  archive_write_set_format_zip(zip);
  archive_write_zip_set_compression_store(zip);
  archive_write_open_memory(zip, bytes.data(), bytes.size(), &used);
  archive_entry* entry = archive_entry_new();
  archive_entry_set_pathname(entry, "3D/3dmodel.model");
  archive_entry_set_filetype(entry, AE_IFREG);
  archive_write_header(zip, entry);
  archive_write_data(zip, xml.data(), xml.size());
  archive_entry_free(entry);
  archive_write_free(zip);
  bytes.resize(used);
  return bytes;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace orbpack;
  fuzz::attempt(data, size, [](std::string_view bytes) {
    const Scene scene =
        parse_3mf(bytes.starts_with("PK") ? std::string(bytes) : zipped_model(bytes));
    for (const auto& [name, mesh] : scene.items) {
      for (const auto& triangle : mesh.triangles) {
        for (const auto corner : triangle) fuzz::require(corner < mesh.vertices.size());
      }
    }
  });
  return 0;
}
