#include <orbpack/pack.h>
#include <orbpack/shapes.h>

#include <iostream>

int main() {
  orbpack::Options options;
  options.count = 2;
  options.effort = orbpack::Effort::fast;
  std::cout << orbpack::pack(*orbpack::make_sphere(3), options).packing.radius << '\n';
}
