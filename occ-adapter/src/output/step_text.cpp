#include "output/step_text.h"

#include <fmt/core.h>

#include <NCollection_UtfIterator.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepWriter.hxx>
#include <TCollection_HAsciiString.hxx>
#include <string>
#include <string_view>

namespace orbpack::output {
namespace {

// Trimming leaves lines short. They are joined until they have this many characters.
constexpr std::size_t full_line = 72;

/// ISO 10303-21 spells a character beyond ASCII as \X2\03A9\X0\, or with \X4\ and eight digits.
std::string escaped(const std::string& utf8) {
  std::string text;
  // The iterator trusts the first byte of a character, so one that is cut off needs room after it.
  const std::string padded = utf8 + std::string(8, '\0');
  for (NCollection_UtfIterator<char> next(padded.c_str()); *next != 0; ++next) {
    const std::uint32_t code = *next;
    if (code < 0x80) {
      text += static_cast<char>(code);
    } else if (code <= 0xFFFF) {
      text += fmt::format(R"(\X2\{:04X}\X0\)", code);
    } else {
      text += fmt::format(R"(\X4\{:08X}\X0\)", code);
    }
  }
  return text;
}

/// Copies the translator's lines, with their strings escaped and their numbers trimmed.
class Tidier {
 public:
  explicit Tidier(std::ostream& out) : out_(out) {}

  void add(std::string_view line) {
    while (!in_string_ && line.starts_with(' ')) line.remove_prefix(1);
    for (const char c : line) {
      if (in_string_ && c != '\'') {
        string_ += c;
      } else {
        add_outside_string(c);
      }
    }
    // The translator breaks a long string anywhere, even within a character or a doubled quote.
    if (in_string_ || line_.ends_with('\'')) return;
    if (line_.size() < full_line && !line_.ends_with(';')) return;
    add_outside_string('\n');
    out_ << line_;
    line_.clear();
  }

 private:
  void add_outside_string(char c) {
    if (c == '\'') {
      if (!string_.empty()) line_ += escaped(string_);
      string_.clear();
      in_string_ = !in_string_;
    } else if (c < '0' || c > '9') {
      if (in_fraction_) line_.erase(line_.find_last_not_of('0') + 1);
      in_fraction_ = c == '.';
    }
    line_ += c;
  }

  std::ostream& out_;
  std::string line_;
  std::string string_;
  bool in_string_ = false;
  bool in_fraction_ = false;
};

}  // namespace

void print_step(std::ostream& out, const Handle(StepData_StepModel) & model) {
  StepData_StepWriter writer(model);
  // Its own trimming of zeros cuts off the exponent of a number this long.
  writer.FloatWriter().SetFormat("%#.16G");
  writer.FloatWriter().SetZeroSuppress(false);
  writer.SendModel(Handle(StepData_Protocol)::DownCast(model->Protocol()));

  Tidier tidier(out);
  for (int i = 1; i <= writer.NbLines(); ++i) tidier.add(writer.Line(i)->ToCString());
}

}  // namespace orbpack::output
