#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace orbpack {

// Every message is one sentence for the user. It names the cause, starts in lower case and has no
// closing full stop, so that a host can put it after "orbpack: ".

/// Bad usage or input, or a request beyond the limits.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An output could not be written.
class OutputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// No room was found for the balls that were asked for.
class DoesNotFit : public std::runtime_error {
 public:
  DoesNotFit(const std::string& message, std::size_t count, double radius)
      : std::runtime_error(message), count_(count), radius_(radius) {}

  /// How many balls of the size asked for did fit; 0 when that was not searched.
  std::size_t count() const { return count_; }
  /// The radius that would do for the count asked for (or for one ball); 0 when none is known.
  double radius() const { return radius_; }

 private:
  std::size_t count_;
  double radius_;
};

/// The search was stopped before it had a packing that meets the request.
class Cancelled : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace orbpack
