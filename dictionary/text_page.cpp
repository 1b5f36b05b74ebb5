#include "dictionary/text_page.hpp"

#include <algorithm>
#include <cstring>

#include <lz4.h>

#include "storage/bytes.hpp"

namespace quadrille::dictionary {
namespace {

constexpr std::size_t max_page_bytes = 2 * max_term_bytes;

std::size_t shared_prefix(std::string_view left, std::string_view right) {
  const auto differing = std::mismatch(left.begin(), left.end(), right.begin(), right.end());
  return static_cast<std::size_t>(differing.first - left.begin());
}

void append_compressed(std::string& out, std::string_view plain) {
  const std::size_t start = out.size();
  const int bound = LZ4_compressBound(static_cast<int>(plain.size()));
  out.resize(start + static_cast<std::size_t>(bound));
  const int size =
      LZ4_compress_default(plain.data(), out.data() + start, static_cast<int>(plain.size()), bound);
  out.resize(start + static_cast<std::size_t>(size));
}

std::string decompress(std::string_view compressed, std::size_t size) {
  constexpr std::size_t best_lz4_ratio = 255;
  if (size > compressed.size() * best_lz4_ratio) {
    storage::throw_corruption("a text page claims too much text");
  }
  std::string plain(size, '\0');
  if (LZ4_decompress_safe(compressed.data(), plain.data(), static_cast<int>(compressed.size()),
                          static_cast<int>(size)) != static_cast<int>(size)) {
    storage::throw_corruption("a text page does not decompress");
  }
  return plain;
}

}  // namespace

std::string TextPage::encode(const TextList& texts, bool share_prefixes) {
  std::string lengths;
  std::string suffixes;
  for (std::size_t index = 0; index < texts.size(); ++index) {
    std::string_view text = texts.at(index);
    if (share_prefixes) {
      const std::size_t shared = index == 0 ? 0 : shared_prefix(text, texts.at(index - 1));
      text.remove_prefix(shared);
      suffixes.append(text);
      storage::append_number(lengths, shared);
    }
    storage::append_number(lengths, text.size());
  }
  const std::string& body = share_prefixes ? suffixes : texts.bytes_;
  std::string bytes;
  storage::append_number(bytes, share_prefixes ? 1 : 0);
  storage::append_text(bytes, lengths);
  storage::append_number(bytes, body.size());
  append_compressed(bytes, body);
  return bytes;
}

TextPage::TextPage(const std::string& bytes) {
  storage::ByteReader reader(bytes);
  const bool shares_prefixes = reader.number_up_to(1) == 1;
  storage::ByteReader lengths(reader.text());
  const std::size_t body_size = reader.number_up_to(max_page_bytes);
  std::string body = decompress(reader.rest(), body_size);

  std::vector<std::uint32_t> shared_lengths;
  std::size_t end = 0;
  std::size_t body_left = body_size;
  std::size_t length = 0;
  while (!lengths.rest().empty()) {
    const std::size_t shared = shares_prefixes ? lengths.number_up_to(length) : 0;
    length = shared + lengths.number_up_to(body_left);
    body_left -= length - shared;
    end += length;
    if (end > max_page_bytes) {
      storage::throw_corruption("a text page claims too much text");
    }
    shared_lengths.push_back(static_cast<std::uint32_t>(shared));
    texts_.ends_.push_back(static_cast<std::uint32_t>(end));
  }
  if (!shares_prefixes) {
    texts_.bytes_ = std::move(body);
    return;
  }

  texts_.bytes_.resize(end);
  const char* suffix = body.data();
  const char* previous = texts_.bytes_.data();
  char* next = texts_.bytes_.data();
  for (std::size_t index = 0; index < texts_.size(); ++index) {
    const std::size_t shared = shared_lengths[index];
    const std::size_t rest = texts_.at(index).size() - shared;
    std::memcpy(next, previous, shared);
    std::memcpy(next + shared, suffix, rest);
    previous = next;
    next += shared + rest;
    suffix += rest;
  }
}

std::size_t TextPage::memory() const {
  return sizeof(*this) + texts_.bytes_.capacity() + texts_.ends_.capacity() * sizeof(std::uint32_t);
}

}  // namespace quadrille::dictionary
