#include <orbpack/model_files.h>

#include <iostream>

int main() {
  orbpack::Model model;
  model.packing = {1, {{0, 0, 0}}};
  orbpack::write_step(std::cout, model);
}
