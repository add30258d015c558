#include "input/parse/packing_json.h"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>
#include <string>
#include <utility>

#include "input/parse/json_text.h"
#include "input/parse/part_order.h"
#include "input/parse/quantity.h"
#include "input/parse/shaping_json.h"
#include "orbpack/errors.h"
#include "orbpack/limits.h"
#include "support/json_format.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

/// Keeps the fields of a packing as they stream by, so that no tree is built of ten million points.
class Reader final : public nlohmann::json::json_sax_t {
 public:
  explicit Reader(std::string_view text) : text_(text) {}

  SavedPacking finish() && {
    if (saved_.centers.empty()) throw InputError("it has no \"centers\"");
    if (count_ && *count_ != static_cast<double>(saved_.centers.size())) {
      throw InputError(fmt::format("its \"count\" is {}, but it has {} centers", *count_,
                                   saved_.centers.size()));
    }
    if (has_radii_ && saved_.radii.size() != saved_.centers.size()) {
      throw InputError(fmt::format("it has {} centers, but {} \"radii\"", saved_.centers.size(),
                                   saved_.radii.size()));
    }
    if (has_radii_) saved_.radius.reset();
    for (Vec3& center : saved_.centers) center *= unit_;
    for (double& radius : saved_.radii) radius *= unit_;
    for (auto* length : {&saved_.radius, &saved_.gap, &saved_.margin}) {
      if (*length) **length *= unit_;
    }
    if (saved_.pivot) *saved_.pivot *= unit_;
    saved_.shaping = parse_shaping(container_);
    if (saved_.shaping && saved_.shaping->level) *saved_.shaping->level *= unit_;
    return std::move(saved_);
  }

  bool key(string_t& name) override {
    if (depth_ <= 2) member_ = depth_ == 2 && field_ == "container" ? name : "";
    if (depth_ != 1) return true;
    field_ = lower_case(trim(name));
    number_ = number_field();
    point_depth_ = field_ == "centers" ? 3 : field_ == "pivot" ? 2 : 0;
    if (point_depth_ == 3 && !saved_.centers.empty()) throw InputError("it has \"centers\" twice");
    return true;
  }

  bool start_object(std::size_t) override {
    keep(nlohmann::json::object());
    if (depth_++ > 0) other_value();
    return true;
  }
  bool end_object() override {
    --depth_;
    return true;
  }

  bool start_array(std::size_t) override {
    keep(nlohmann::json::array());
    if (field_ == "radii" && depth_ == 1) {
      if (std::exchange(has_radii_, true)) throw InputError("it has \"radii\" twice");
    } else if (depth_ == 0 || depth_ >= point_depth_) {
      other_value();
    }
    ++depth_;
    axis_ = 0;
    return true;
  }
  bool end_array() override {
    if (depth_-- != point_depth_) return true;
    if (axis_ != 3) other_value();
    if (field_ == "pivot") {
      saved_.pivot = point_;
    } else {
      saved_.centers.push_back(point_);
    }
    return true;
  }

  bool number_integer(number_integer_t value) override { return number(value); }
  bool number_unsigned(number_unsigned_t value) override {
    if (field_ == "seed") saved_.seed = value;
    return number(value);
  }
  bool number_float(number_float_t value, const string_t&) override { return number(value); }
  bool string(string_t& value) override {
    keep(value);
    if (field_ == "unit") {
      unit_ = parse_unit(value);
    } else if (field_ == "periodic") {
      bed().periodic = parse_axes(value);
    } else if (field_ == "along") {
      saved_.along = parse_axis(value);
    } else {
      other_value();
    }
    return true;
  }
  bool null() override { return depth_ == 1 || other_value(); }
  bool boolean(bool value) override {
    keep(value);
    if (field_ != "settled") return other_value();
    bed().settled = value;
    return true;
  }
  bool binary(binary_t&) override { return other_value(); }

  bool parse_error(std::size_t position, const std::string&,
                   const nlohmann::json::exception&) override {
    refuse_json(text_, position);
  }

 private:
  std::optional<double>* number_field() {
    if (field_ == "format") return &format_;
    if (field_ == "count") return &count_;
    if (field_ == "radius") return &saved_.radius;
    if (field_ == "gap") return &saved_.gap;
    if (field_ == "margin") return &saved_.margin;
    if (field_ == "scale") return &saved_.scale;
    return nullptr;
  }

  BedForm& bed() { return saved_.bed ? *saved_.bed : saved_.bed.emplace(); }

  /// Gathers the members of "container", and the items of its lists.
  template <class Value>
  void keep(const Value& value) {
    if (member_.empty()) return;
    nlohmann::json& member = container_[member_];
    if (depth_ == 2) member = value;
    if (depth_ == 3 && member_ == "around" && member.is_array()) member.push_back(value);
  }

  template <class Number>
  bool number(Number value) {
    keep(value);
    if (number_ != nullptr) {
      *number_ = value;
      const double format = format_.value_or(json_format);
      if (format != json_format && format != mixed_json_format) {
        throw InputError(fmt::format("it is in format {}, and this orbpack reads formats {} and {}",
                                     value, json_format, mixed_json_format));
      }
      return true;
    }
    if (field_ == "radii" && depth_ == 2) {
      if (saved_.radii.size() == max_balls) {
        throw InputError(fmt::format("it has more than the limit of {} balls", max_balls));
      }
      saved_.radii.push_back(value);
      return true;
    }
    if (depth_ == 0 || depth_ != point_depth_ || axis_ == 3) return other_value();
    point_[axis_++] = value;
    return true;
  }

  /// Passes over a value, unless it stands where a known field needs another type.
  bool other_value() const {
    if (depth_ == 0) throw InputError("it is not a JSON object with \"centers\"");
    if (field_ == "centers") {
      throw InputError(
          fmt::format("center {} is not a list of three numbers", saved_.centers.size() + 1));
    }
    if (field_ == "pivot") throw InputError("its \"pivot\" is not a list of three numbers");
    if (field_ == "radii") throw InputError("its \"radii\" are not a list of numbers");
    if (field_ == "settled") throw InputError("its \"settled\" is not true or false");
    if (field_ == "periodic" || field_ == "along") {
      throw InputError(fmt::format("its \"{}\" is not in letters, such as \"x\"", field_));
    }
    if (field_ == "unit") throw InputError("its \"unit\" is not the name of a unit");
    if (number_ != nullptr) throw InputError(fmt::format("its \"{}\" is not a number", field_));
    return true;
  }

  std::string_view text_;
  SavedPacking saved_;
  std::optional<double> format_;
  std::optional<double> count_;
  double unit_ = 1;
  bool has_radii_ = false;

  int depth_ = 0;
  std::string field_;                        ///< The top-level field that is being read.
  std::optional<double>* number_ = nullptr;  ///< Where its value goes, if that is a number.
  int point_depth_ = 0;                      ///< The depth of its coordinates, if it has any.
  Vec3 point_ = Vec3::Zero();
  int axis_ = 0;
  nlohmann::json container_ = nlohmann::json::object();
  std::string member_;  ///< The member of "container" that is being read.
};

}  // namespace

SavedPacking parse_packing_json(std::string_view text) {
  check_json_limits(text);
  Reader reader(text);
  nlohmann::json::sax_parse(text, &reader);
  return std::move(reader).finish();
}

}  // namespace orbpack::job
