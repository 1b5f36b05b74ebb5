#include "exec/functions/text.hpp"

#include <bit>
#include <cstring>

#ifdef __x86_64__
#include <immintrin.h>
#endif

#include <fmt/core.h>

#include "exec/functions/library.hpp"
#include "quadrille/error.hpp"
#include "rdf/processor.hpp"

namespace quadrille::exec {
namespace {

/// How far into the text the needle surely does not start. It tests 32 places at a time for the
/// needle's first, middle and last byte, and gives up where that fails to tell places apart.
#ifdef __x86_64__
__attribute__((target("avx2"))) std::size_t skip_to_candidate(std::string_view text,
                                                              std::string_view needle) {
  constexpr std::size_t step = sizeof(__m256i);
  const std::array<std::size_t, 3> probes{0, needle.size() / 2, needle.size() - 1};
  std::size_t compared = 0;
  std::size_t start = 0;
  for (; start + step + needle.size() - 1 <= text.size(); start += step) {
    __m256i agree = _mm256_set1_epi8(-1);
    for (const std::size_t probe : probes) {
      const auto* bytes = reinterpret_cast<const __m256i*>(text.data() + start + probe);
      agree &= _mm256_cmpeq_epi8(_mm256_loadu_si256(bytes), _mm256_set1_epi8(needle[probe]));
    }
    for (auto places = static_cast<unsigned>(_mm256_movemask_epi8(agree)); places != 0;
         places &= places - 1) {
      const std::size_t place = start + std::countr_zero(places);
      compared += needle.size();
      if (compared > text.size() || text.substr(place).starts_with(needle)) {
        return place;
      }
    }
  }
  return start;
}
#else
std::size_t skip_to_candidate(std::string_view /*text*/, std::string_view /*needle*/) {
  return 0;
}
#endif

}  // namespace

void check_string_size(std::size_t size) {
  if (size > max_string_size) {
    throw LimitError(fmt::format("a function's result would pass the limit of {} MiB for a string",
                                 max_string_size >> 20U));
  }
}

std::size_t find_text(std::string_view text, std::string_view needle) {
  if (needle.empty() || text.empty()) {
    return needle.empty() ? 0 : std::string_view::npos;
  }
  const std::string_view rest = text.substr(rdf::has_avx2() ? skip_to_candidate(text, needle) : 0);
  // memmem starts by filling a table, which a short search does not repay.
  constexpr std::size_t short_text = 64;
  if (rest.size() < short_text || rest.starts_with(needle)) {
    const std::size_t place = rest.find(needle);
    return place == std::string_view::npos ? place : text.size() - rest.size() + place;
  }
  const void* found = memmem(rest.data(), rest.size(), needle.data(), needle.size());
  return found == nullptr ? std::string_view::npos
                          : static_cast<std::size_t>(static_cast<const char*>(found) - text.data());
}

rdf::Value string_like(const rdf::Value& model, std::string text) {
  check_string_size(text.size());
  return rdf::Value::owning(
      Term::language_literal(std::move(text), std::string(model.language()), model.direction()));
}

rdf::Value substring_of(const rdf::Value& source, std::string_view stretch) {
  return source.part(
      {.direction = source.direction(), .value = stretch, .language = source.language()});
}

}  // namespace quadrille::exec
