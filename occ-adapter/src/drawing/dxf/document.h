#pragma once

#include <map>

#include "drawing/curves/drawing.h"
#include "drawing/dxf/records.h"

namespace orbpack::drawing {

struct Entity : Record {
  std::vector<Record> vertices = {};  ///< Of a POLYLINE.
};

/// The sections of a DXF file. It refers to the tags. Throws InputError.
class DxfDocument {
 public:
  struct Block {
    Record head;
    std::vector<Entity> entities = {};
  };

  explicit DxfDocument(std::span<const Tag> tags);

  /// Those of the model space, or if it has none, of the paper space.
  const std::vector<Entity>& entities() const { return model_.empty() ? paper_ : model_; }
  /// $INSUNITS.
  int unit_code() const { return unit_code_; }

  // Names are in any case. These give null for one that is not defined.
  const Block* block(std::string_view name) const;
  const Record* layer(std::string_view name) const;

  Pen::Style style_of(std::string_view line_type) const;
  /// A name in UTF-8, with its escapes resolved.
  std::string decoded(std::string_view name) const;

 private:
  void read_header(const Record& header);
  void read_tables(std::span<const Record> records);
  void read_blocks(std::span<const Record> records);

  std::vector<Entity> model_, paper_;
  std::map<std::string, Block> blocks_;
  std::map<std::string, Record> layers_;
  std::map<std::string, Pen::Style> line_types_;
  std::string code_page_;
  int unit_code_ = 0;
};

}  // namespace orbpack::drawing
