#include "fuzz_mesh.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  orbpack::fuzz::attempt(data, size, orbpack::fuzz::read_mesh<orbpack::parse_ply>);
  return 0;
}
