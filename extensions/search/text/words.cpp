#include "extensions/search/text/words.hpp"

#include <algorithm>
#include <array>
#include <memory>

#include <unicode/brkiter.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/uversion.h>

#include "quadrille/error.hpp"
#include "rdf/ascii.hpp"

namespace quadrille::search {
namespace {

/// The marks that writers often leave out: the accents of alphabets, and the vowel points of Hebrew
/// and Arabic. The vowel signs of Indic scripts and the voicing marks of kana make other words.
bool is_accent(UChar32 character) {
  return u_charType(character) == U_NON_SPACING_MARK &&
         (character < 0x0700 || (character >= 0x1AB0 && character < 0x1B00) ||
          (character >= 0x1DC0 && character < 0x2100));
}

/// Unicode does not take these apart.
constexpr std::array<std::pair<char16_t, std::u16string_view>, 7> plain_spellings{{{u'ø', u"o"},
                                                                                   {u'ł', u"l"},
                                                                                   {u'đ', u"d"},
                                                                                   {u'ı', u"i"},
                                                                                   {u'æ', u"ae"},
                                                                                   {u'œ', u"oe"},
                                                                                   {u'’', u"'"}}};

/// For one thread.
class WordBreaker {
 public:
  WordBreaker()
      : boundaries_(icu::BreakIterator::createWordInstance(icu::Locale::getRoot(), status_)),
        folding_(icu::Normalizer2::getNFKCCasefoldInstance(status_)),
        decomposition_(icu::Normalizer2::getNFDInstance(status_)) {
    if (U_FAILURE(status_) != 0) {
      throw IoError(std::string("ICU cannot break words: ") + u_errorName(status_));
    }
  }

  void add_words(std::string_view utf8, Words& words) {
    const auto text =
        icu::UnicodeString::fromUTF8({utf8.data(), static_cast<std::int32_t>(utf8.size())});
    boundaries_->setText(text);
    for (std::int32_t start = 0, end = 0; (end = boundaries_->next()) != icu::BreakIterator::DONE;
         start = end) {
      if (boundaries_->getRuleStatus() >= UBRK_WORD_NONE_LIMIT) {
        if (std::string word = folded(text.tempSubStringBetween(start, end)); !word.empty()) {
          words.push_back(std::move(word));
        }
      }
    }
  }

 private:
  std::string folded(const icu::UnicodeString& word) {
    const icu::UnicodeString parts =
        decomposition_->normalize(folding_->normalize(word, status_), status_);
    icu::UnicodeString plain;
    for (std::int32_t index = 0; index < parts.length(); index = parts.moveIndex32(index, 1)) {
      const UChar32 character = parts.char32At(index);
      const auto* special = std::find_if(plain_spellings.begin(), plain_spellings.end(),
                                         [&](const auto& each) { return each.first == character; });
      if (special != plain_spellings.end()) {
        plain.append(special->second.data(), static_cast<std::int32_t>(special->second.size()));
      } else if (!is_accent(character)) {
        plain.append(character);
      }
    }
    std::string utf8;
    folding_->normalize(plain, status_).toUTF8String(utf8);
    return utf8;
  }

  UErrorCode status_ = U_ZERO_ERROR;
  std::unique_ptr<icu::BreakIterator> boundaries_;
  const icu::Normalizer2* folding_;
  const icu::Normalizer2* decomposition_;
};

bool is_blank(char character) {
  return character == ' ' || character == '\n' || character == '\r' || character == '\t';
}

}  // namespace

/// No word spans a space, and most of what lies between spaces needs no tables.
Words words_of(std::string_view text) {
  Words words;
  words.reserve(text.size() / 6 + 1);
  while (!text.empty()) {
    const std::string_view stretch(text.begin(), std::ranges::find_if(text, is_blank));
    text.remove_prefix(std::min(stretch.size() + 1, text.size()));
    const std::string_view bare = stretch.substr(0, stretch.find_last_not_of(".,;:!?") + 1);
    if (!std::ranges::all_of(
            bare, [](char each) { return rdf::is_letter(each) || rdf::is_digit(each); })) {
      thread_local WordBreaker breaker;
      breaker.add_words(stretch, words);
    } else if (!bare.empty()) {
      words.push_back(rdf::to_lower(bare));
    }
  }
  return words;
}

std::string word_rules_version() {
  return "1, ICU " U_ICU_VERSION_SHORT;
}

}  // namespace quadrille::search
