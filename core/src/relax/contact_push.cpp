#include "relax/contact_push.h"

#include <array>

namespace orbpack {
namespace {

constexpr int most_loaded = 8;
constexpr int most_rounds = 16;

/// The contacts that bear a load. With the coupling matrix
/// Gᵢⱼ = (nᵢ·nⱼ)₊, the loads λ maximize 2·λ·overlaps − λ·G·λ over λ ≥ 0.
class LoadedContacts {
 public:
  explicit LoadedContacts(double reach) : reach_(reach) {}

  /// The overlap that the present loads do not account for.
  double residual(const Contact& contact) const {
    double overlap = reach_ - contact.distance;
    for (int k = 0; k < size_; ++k) overlap -= loads_[k] * coupling(contact, k);
    return overlap;
  }

  /// Returns false if there is no room for it.
  bool add(const Contact& contact) {
    if (size_ == most_loaded) return false;
    contacts_[size_++] = &contact;
    for (int unloaded = solve(); unloaded >= 0; unloaded = solve()) {
      contacts_[unloaded] = contacts_[--size_];
    }
    return true;
  }

  Push push() const {
    Push push;
    for (int k = 0; k < size_; ++k) {
      push.penalty += {loads_[k] * (reach_ - contacts_[k]->distance), 2 * loads_[k]};
      push.force += loads_[k] * contacts_[k]->normal;
    }
    return push;
  }

 private:
  double coupling(const Contact& contact, int k) const {
    return std::max(0.0, contact.normal.dot(contacts_[k]->normal));
  }

  /// Finds the loads. Returns the contact with the most negative one, or −1 if there is none.
  int solve() {
    constexpr double least_pivot = 1e-10;  // For normals that are equal, or in one plane.
    std::array<std::array<double, most_loaded>, most_loaded> lower;
    std::array<double, most_loaded> pivots;
    for (int i = 0; i < size_; ++i) {
      pivots[i] = 1;
      loads_[i] = reach_ - contacts_[i]->distance;
      for (int j = 0; j < i; ++j) {
        double entry = coupling(*contacts_[i], j);
        for (int k = 0; k < j; ++k) entry -= lower[i][k] * lower[j][k] * pivots[k];
        lower[i][j] = entry / pivots[j];
        pivots[i] -= entry * lower[i][j];
        loads_[i] -= lower[i][j] * loads_[j];
      }
      pivots[i] = std::max(pivots[i], least_pivot);
    }
    int weakest = -1;
    for (int i = size_ - 1; i >= 0; --i) {
      loads_[i] /= pivots[i];
      for (int j = i + 1; j < size_; ++j) loads_[i] -= lower[j][i] * loads_[j];
      if (loads_[i] < (weakest < 0 ? 0 : loads_[weakest])) weakest = i;
    }
    return weakest;
  }

  double reach_;
  int size_ = 0;
  std::array<const Contact*, most_loaded> contacts_;
  std::array<double, most_loaded> loads_;
};

}  // namespace

Push push_of(std::span<const Contact> contacts, double reach) {
  if (contacts.size() == 1) return push_of(contacts[0], reach);
  LoadedContacts loaded(reach);
  double negligible = 0;
  for (int round = 0; round < most_rounds; ++round) {
    const Contact* deepest = nullptr;
    double depth = negligible;
    for (const Contact& contact : contacts) {
      if (const double residual = loaded.residual(contact); residual > depth) {
        deepest = &contact;
        depth = residual;
      }
    }
    if (deepest == nullptr || !loaded.add(*deepest)) break;
    negligible = std::max(negligible, 1e-6 * depth);
  }
  return loaded.push();
}

}  // namespace orbpack
