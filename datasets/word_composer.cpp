#include "datasets/word_composer.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <string_view>
#include <unordered_set>

#include "datasets/random.hpp"

namespace quadrille::datasets {
namespace {

/// How many words there are of each length, from 0.
constexpr std::array<std::size_t, 21> words_of_length = {
    0,    0,    60,   260,  1300, 4300, 8400, 13700, 16600, 14300, 10400,
    7500, 5400, 3500, 2050, 1150, 570,  230,  110,   40,    30};

constexpr std::string_view real_stems =
    "act adapt air anchor answer arch arm balance band bank bark base beam bend blend block bloom "
    "board boil bold bolt book border bound branch brave bread bridge bright brush build burn "
    "button call calm camp care carve cast chain chalk change charm check cheer claim clean clear "
    "climb clock cloud coast cold colour comfort cook cool copper count cover craft cream cross "
    "crown curl dance dark dash deep design direct dream dress drift drink dust earth east echo "
    "edge end equal faint fair farm fast feather field fill filter fire firm fish flame flash "
    "float flower fold follow forest form frame fresh friend frost fruit garden gather gentle gift "
    "glass gold grace grain grand green ground guard guide hammer hand harbour hard harvest heart "
    "heat help hill hold honest hook hope house hunt ink invent iron island join journey judge "
    "jump keen kind kitchen knock land laugh layer leaf learn letter level lift light limit line "
    "list load lock long loud mark market master match measure melt metal mild milk mind mirror "
    "mix moon mount move nail name narrow near nest night north note number ocean offer oil open "
    "order pack paint paper park part pattern pearl pepper pick pilot place plain plant play "
    "pocket point polish post pound power press print pull pure quarter quest quick quiet rain "
    "reach read reason record rest rich river road rock roll root rough round rule sail salt sand "
    "scale school screen seal search season seed shade shape sharp shell shelter shift shine short "
    "sign silk silver simple sketch sleep slow smoke smooth snow soft solid sound south space "
    "spark speed spring stack stamp stand start steam steel stone store storm stream strong sugar "
    "summer sweet swift table talk taste test thank thick thread thunder timber time touch tower "
    "trace track trade train travel trust turn twist unit urge value view visit voice walk wander "
    "warm wash watch water wave weather west wheel whisper wild wind window winter wonder wood "
    "work yard yellow yield young zeal zone";

/// Forms tried for each real stem, which leaves it in about as many words as a dictionary would.
constexpr int forms_of_real_stem = 32;

constexpr auto word_prefixes = std::to_array<WeightedText>(
    {{"", 700},   {"re", 36},  {"un", 28},    {"in", 16},  {"de", 18},   {"con", 16}, {"dis", 12},
     {"pre", 9},  {"pro", 7},  {"over", 10},  {"sub", 6},  {"mis", 7},   {"ex", 9},   {"en", 10},
     {"out", 6},  {"com", 7},  {"inter", 5},  {"anti", 4}, {"under", 4}, {"be", 6},   {"trans", 3},
     {"ad", 6},   {"a", 12},   {"im", 6},     {"non", 4},  {"super", 3}, {"fore", 4}, {"ab", 5},
     {"auto", 2}, {"semi", 2}, {"counter", 2}});

constexpr auto word_endings = std::to_array<WeightedText>(
    {{"", 190},    {"s", 120},    {"ing", 98},  {"ed", 105},  {"er", 52},  {"ers", 48},
     {"es", 45},   {"e", 35},     {"ness", 28}, {"ies", 26},  {"y", 25},   {"ly", 30},
     {"ally", 9},  {"ation", 11}, {"ion", 8},   {"ions", 18}, {"est", 15}, {"ier", 12},
     {"able", 13}, {"ity", 10},   {"ist", 7},   {"ists", 9},  {"ings", 9}, {"ment", 7},
     {"ments", 7}, {"ive", 6},    {"ized", 6},  {"ors", 7},   {"ic", 12},  {"al", 14},
     {"ous", 9},   {"less", 5},   {"ful", 4},   {"ate", 8},   {"ated", 8}, {"ism", 6}});

constexpr auto syllable_onsets = std::to_array<WeightedText>(
    {{"b", 40},  {"c", 50},  {"d", 36},  {"f", 30},  {"g", 24},  {"h", 36},  {"j", 9},
     {"k", 8},   {"l", 36},  {"m", 54},  {"n", 20},  {"p", 48},  {"qu", 6},  {"r", 34},
     {"s", 52},  {"t", 36},  {"v", 18},  {"w", 20},  {"y", 3},   {"z", 3},   {"bl", 7},
     {"br", 10}, {"ch", 13}, {"cl", 8},  {"cr", 11}, {"dr", 6},  {"fl", 8},  {"fr", 6},
     {"gl", 4},  {"gr", 9},  {"pl", 6},  {"pr", 7},  {"sc", 9},  {"sh", 11}, {"sl", 6},
     {"sp", 10}, {"st", 14}, {"str", 4}, {"th", 6},  {"tr", 12}, {"wh", 4},  {"", 80}});

constexpr auto syllable_vowels = std::to_array<WeightedText>({{"a", 48},
                                                              {"e", 42},
                                                              {"i", 44},
                                                              {"o", 38},
                                                              {"u", 20},
                                                              {"ea", 4},
                                                              {"ee", 3},
                                                              {"oo", 3},
                                                              {"ou", 3},
                                                              {"ai", 3},
                                                              {"ia", 2},
                                                              {"y", 2}});

constexpr auto syllable_codas = std::to_array<WeightedText>(
    {{"t", 50}, {"r", 48},  {"n", 46},  {"l", 42}, {"s", 20}, {"c", 18}, {"d", 20}, {"m", 22},
     {"p", 14}, {"g", 12},  {"b", 9},   {"v", 10}, {"f", 6},  {"k", 5},  {"x", 3},  {"z", 3},
     {"w", 3},  {"nt", 14}, {"st", 12}, {"ll", 9}, {"ss", 7}, {"nd", 9}, {"ck", 7}, {"ch", 6},
     {"sh", 5}, {"th", 6},  {"rt", 5},  {"ct", 5}, {"mp", 4}, {"nc", 5}, {"tt", 4}, {"ph", 3},
     {"rd", 3}, {"rm", 3},  {"ng", 3},  {"bl", 3}, {"tr", 4}});

/// Keeps each new word until there are enough of its length.
class WordCollection {
 public:
  void offer(std::string word) {
    if (word.size() < wanted_.size() && wanted_[word.size()] > 0 && seen_.insert(word).second) {
      --wanted_[word.size()];
      words_.push_back(std::move(word));
    }
  }

  [[nodiscard]] bool is_full() const { return words_.size() == total_; }
  std::vector<std::string> take() { return std::move(words_); }

 private:
  std::array<std::size_t, words_of_length.size()> wanted_ = words_of_length;
  std::size_t total_ = std::reduce(words_of_length.begin(), words_of_length.end());
  std::unordered_set<std::string> seen_;
  std::vector<std::string> words_;
};

std::string invent_stem(Random& random) {
  std::string stem(random.weighted(syllable_onsets));
  do {
    stem += random.weighted(syllable_vowels);
    stem += random.weighted(syllable_codas);
  } while (random.chance(48));
  return stem;
}

std::string inflect(std::string_view stem, Random& random) {
  std::string word(random.weighted(word_prefixes));
  word += stem;
  const std::string_view ending = random.weighted(word_endings);
  if (word.ends_with('e') && ending.find_first_of("aeiouy") == 0) {
    word.pop_back();
  }
  return word += ending;
}

}  // namespace

std::vector<std::string> compose_words() {
  Random random(0);
  WordCollection words;
  for (std::size_t start = 0; start < real_stems.size();) {
    const std::size_t end = std::min(real_stems.find(' ', start), real_stems.size());
    const std::string_view stem = real_stems.substr(start, end - start);
    words.offer(std::string(stem));
    for (int form = 0; form < forms_of_real_stem; ++form) {
      words.offer(inflect(stem, random));
    }
    start = end + 1;
  }
  while (!words.is_full()) {
    const std::string stem = invent_stem(random);
    for (std::int64_t forms = random.uniform({1, 4}); forms > 0; --forms) {
      words.offer(inflect(stem, random));
    }
  }
  return words.take();
}

}  // namespace quadrille::datasets
