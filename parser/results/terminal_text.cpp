#include "parser/results/terminal_text.hpp"

#include <fmt/core.h>
#include <unicode/uchar.h>

#include "rdf/byte_scan.hpp"
#include "rdf/utf8.hpp"

namespace quadrille::results {
namespace {

constexpr UChar32 soft_hyphen = 0xAD;
constexpr UChar32 zero_width_joiner = 0x200D;
constexpr UChar32 emoji_selector = 0xFE0F;

bool steers_terminal(UChar32 character) {
  return (U_GET_GC_MASK(character) & (U_GC_CC_MASK | U_GC_ZL_MASK | U_GC_ZP_MASK)) != 0 ||
         u_hasBinaryProperty(character, UCHAR_BIDI_CONTROL) != 0;
}

// Unicode Standard Annex 11.
std::size_t width_alone(UChar32 character) {
  const int syllable_part = u_getIntPropertyValue(character, UCHAR_HANGUL_SYLLABLE_TYPE);
  const bool combines =
      (U_GET_GC_MASK(character) & (U_GC_MN_MASK | U_GC_ME_MASK | U_GC_CF_MASK)) != 0 ||
      syllable_part == U_HST_VOWEL_JAMO || syllable_part == U_HST_TRAILING_JAMO;
  if (combines && character != soft_hyphen) {
    return 0;
  }
  const int width = u_getIntPropertyValue(character, UCHAR_EAST_ASIAN_WIDTH);
  return width == U_EA_WIDE || width == U_EA_FULLWIDTH ? 2 : 1;
}

// A sequence of emoji shows as one picture, two columns wide (Unicode Technical Standard 51).
std::size_t width_after(UChar32 previous, UChar32 character) {
  const auto has = [](UChar32 subject, UProperty property) {
    return u_hasBinaryProperty(subject, property) != 0;
  };
  if (character == emoji_selector) {
    return has(previous, UCHAR_EMOJI) && width_alone(previous) == 1 ? 1 : 0;
  }
  const bool joins =
      (previous == zero_width_joiner && has(character, UCHAR_EXTENDED_PICTOGRAPHIC)) ||
      (has(previous, UCHAR_EMOJI_MODIFIER_BASE) && has(character, UCHAR_EMOJI_MODIFIER));
  return joins ? 0 : width_alone(character);
}

}  // namespace

TerminalText for_terminal(std::string_view text) {
  const std::size_t plain =
      rdf::find_byte(text, [](auto byte) { return (byte < ' ') | (byte > '~'); });
  TerminalText shown{std::string(text.substr(0, plain)), plain};
  UChar32 previous = plain > 0 ? static_cast<unsigned char>(shown.text.back()) : ' ';
  for (text.remove_prefix(plain); !text.empty();) {
    const auto [code_point, size] =
        rdf::utf8::decode(text).value_or(rdf::utf8::Character{0xFFFD, 1});
    const auto character = static_cast<UChar32>(code_point);
    if (steers_terminal(character)) {
      const std::string escape = fmt::format("\\u{:04X}", character);
      shown.text += escape;
      shown.width += escape.size();
    } else {
      rdf::utf8::append(shown.text, code_point);
      shown.width += width_after(previous, character);
    }
    previous = character;
    text.remove_prefix(size);
  }
  return shown;
}

}  // namespace quadrille::results
