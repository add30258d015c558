#pragma once

#include "orbpack/search.h"

// Checks of the options that all searches share. Each throws InputError, naming the option.

namespace orbpack {

void require(bool holds, const char* name, const char* rule, double value);
void require_length(const char* name, double length, double least);
void require_count(std::size_t count);
void validate(const SearchOptions& options);

}  // namespace orbpack
