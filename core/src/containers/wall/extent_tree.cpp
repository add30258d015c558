#include "containers/wall/extent_tree.h"

namespace orbpack {
namespace {

/// Small trees get a leaf for each piece, which is fastest; large ones save memory.
constexpr std::size_t large_tree = 100'000;
constexpr std::size_t pieces_per_large_leaf = 4;

}  // namespace

struct ExtentTree::Builder {
  struct Item {
    Eigen::Vector3f center;
    std::uint32_t piece;
  };

  const std::vector<Extent>& pieces;
  std::size_t leaf_size;
  ExtentTree& tree;

  Node leaf(std::span<const Item> items) {
    Node node{{}, std::uint32_t(tree.order_.size()), std::uint32_t(items.size())};
    std::array<Cone, pieces_per_large_leaf> cones;
    for (std::size_t i = 0; i < items.size(); ++i) {
      tree.order_.push_back(items[i].piece);
      node.extent.box.extend(pieces[items[i].piece].box);
      cones[i] = pieces[items[i].piece].normals;
    }
    node.extent.normals = Cone::around(std::span(cones).first(items.size()));
    return node;
  }

  Node build(std::span<Item> items) {
    if (items.size() <= leaf_size) return leaf(items);
    Eigen::AlignedBox3f centers;
    for (const Item& item : items) centers.extend(item.center);
    Eigen::Index axis = 0;
    centers.sizes().maxCoeff(&axis);
    const std::size_t half = (items.size() / leaf_size + 1) / 2 * leaf_size;  // Fills the leaves.
    std::ranges::nth_element(items, items.begin() + std::ptrdiff_t(half), {},
                             [axis](const Item& item) { return item.center[axis]; });

    const std::uint32_t first = tree.nodes_.size();
    tree.nodes_.resize(first + 2);
    const Extent a = (tree.nodes_[first] = build(items.first(half))).extent;
    const Extent b = (tree.nodes_[first + 1] = build(items.subspan(half))).extent;
    return {{a.box.merged(b.box), Cone::around(std::array{a.normals, b.normals})}, first, 0};
  }
};

ExtentTree::ExtentTree(const std::vector<Extent>& pieces) : nodes_(1) {
  Builder builder{pieces, pieces.size() > large_tree ? pieces_per_large_leaf : 1, *this};
  std::vector<Builder::Item> items;
  items.reserve(pieces.size());
  for (std::uint32_t i = 0; i < pieces.size(); ++i) {
    items.push_back({(pieces[i].box.center() - pieces[0].box.center()).cast<float>(), i});
  }
  nodes_.reserve(2 * (pieces.size() / builder.leaf_size + 1));
  order_.reserve(pieces.size());
  nodes_[0] = builder.build(items);
}

}  // namespace orbpack
