#include "orbpack/failure.h"

#include <Standard_Failure.hxx>
#include <Standard_OutOfMemory.hxx>
#include <new>

#include "orbpack/errors.h"
#include "orbpack/failure_text.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

Failure classify(const std::exception_ptr& error) {
  constexpr const char* out_of_memory =
      "ran out of memory; try fewer balls or parts, or a simpler container";
  const auto internal = [](const std::string& cause) {
    return Failure{ExitStatus::fault, "internal error: " + cause};
  };
  try {
    std::rethrow_exception(error);
  } catch (const InputError& cause) {
    return {ExitStatus::bad_input, cause.what()};
  } catch (const DoesNotFit& cause) {
    return {ExitStatus::does_not_fit, cause.what()};
  } catch (const OutputError& cause) {
    return {ExitStatus::fault, cause.what()};
  } catch (const Cancelled& cause) {
    return {ExitStatus::interrupted, cause.what()};
  } catch (const std::bad_alloc&) {
    return {ExitStatus::fault, out_of_memory};
  } catch (const Standard_OutOfMemory&) {
    return {ExitStatus::fault, out_of_memory};
  } catch (const Standard_Failure& cause) {
    return internal(failure_text(cause));
  } catch (const std::exception& cause) {
    return internal(cause.what());
  } catch (...) {
    return internal("an exception of unknown type");
  }
}

}  // namespace

Failure failure_of(const std::exception_ptr& error) {
  // A message may quote a file's bytes, which must not upset a terminal or a host's decoder.
  const Failure raw = classify(error);
  std::string message;
  for (const std::string_view line : split(raw.message, '\n')) message += printable(line) + '\n';
  message.pop_back();
  return {raw.status, message};
}

}  // namespace orbpack::job
