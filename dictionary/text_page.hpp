#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "storage/block.hpp"

namespace quadrille::dictionary {

/// The longest IRI, label or lexical form.
inline constexpr std::size_t max_term_bytes = std::size_t{256} << 20U;

/// Texts one after another, found by their index.
class TextList {
 public:
  void add(std::string_view text) {
    bytes_.append(text);
    ends_.push_back(static_cast<std::uint32_t>(bytes_.size()));
  }

  [[nodiscard]] std::string_view at(std::size_t index) const {
    const std::size_t begin = index == 0 ? 0 : ends_[index - 1];
    return {bytes_.data() + begin, ends_[index] - begin};
  }

  [[nodiscard]] std::size_t size() const { return ends_.size(); }
  [[nodiscard]] std::size_t bytes() const { return bytes_.size(); }
  void reserve(std::size_t bytes) { bytes_.reserve(bytes); }

 private:
  friend class TextPage;

  std::string bytes_;
  std::vector<std::uint32_t> ends_;
};

/// The texts of consecutive ids of one stream, stored under LZ4 and kept expanded.
class TextPage final : public storage::Block {
 public:
  /// With `share_prefixes`, each text is stored as its difference from the one before.
  static std::string encode(const TextList& texts, bool share_prefixes);

  explicit TextPage(const std::string& bytes);

  [[nodiscard]] const TextList& texts() const { return texts_; }
  [[nodiscard]] std::size_t memory() const override;

 private:
  TextList texts_;
};

}  // namespace quadrille::dictionary
