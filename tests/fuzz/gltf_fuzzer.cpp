#include "fuzz_scene.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace orbpack;
  fuzz::attempt(data, size, [](std::string_view bytes) {
    // The folder is empty, so no other file is read.
    static const auto folder = std::filesystem::temp_directory_path() / "orbpack-fuzz-gltf";
    create_directory(folder);
    fuzz::check_scene(parse_gltf(std::string(bytes), folder / "scene.gltf"));
  });
  return 0;
}
