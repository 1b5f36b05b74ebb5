#include <algorithm>
#include <array>

#include "dictionary/inline_value.hpp"
#include "dictionary/tables.hpp"
#include "dictionary/text_page.hpp"
#include "proptables/layout.hpp"
#include "storage/commits/root.hpp"
#include "storage/pages/directory.hpp"
#include "storage/pages/page.hpp"
#include "tests/fuzz/targets/promise.hpp"
#include "tests/fuzz/targets/targets.hpp"

namespace quadrille::testing {
namespace {

using storage::Page;

/// A few bytes can stand for millions of equal cells, which are slow to check and show nothing.
constexpr std::size_t max_checked_cells = 2048;

/// A damaged cell may be an id of any kind.
void spell_cell(Id id) {
  if (dictionary::is_inline(id) && dictionary::kind_of(id) <= dictionary::IdKind::date_time) {
    std::string text;
    promise(!dictionary::inline_term(id, text).value.empty(), "an inline id has a spelling");
  }
}

void check_search(const Page& page, IdSpan rows) {
  std::vector<Id> keys;
  for (std::size_t row = 0; row < page.rows(); ++row) {
    keys.push_back(rows[row * page.width()]);
  }
  for (const Id key : {keys.front(), keys[keys.size() / 2], Id{bits_of(keys.back()) - 1}}) {
    const RowRange found = page.equal_range(std::array{key});
    promise(found.begin <= found.end && found.end <= page.rows(), "a search stays in its page");
    if (std::ranges::is_sorted(keys)) {
      const auto [begin, end] = std::equal_range(keys.begin(), keys.end(), key);
      promise(keys.begin() + static_cast<std::ptrdiff_t>(found.begin) == begin &&
                  keys.begin() + static_cast<std::ptrdiff_t>(found.end) == end,
              "a search finds the rows with its key");
    }
  }
}

void check_page(const std::string& bytes) {
  const Page page(bytes);
  if (page.rows() * page.width() > max_checked_cells) {
    return;
  }
  const std::vector<Id> rows = page.decode();
  for (std::size_t cell = 0; cell < rows.size(); ++cell) {
    promise(page.column(cell % page.width()).at(cell / page.width()) == rows[cell],
            "a cell is the same alone and in bulk");
  }
  spell_cell(rows.back());
  check_search(page, rows);
  try {
    promise(Page(Page::encode(rows, page.width())).decode() == rows, "rows decode as they were");
  } catch (const CorruptionError& error) {
    throw BrokenPromise("a page that is encoded decodes", error.what());
  }
}

void check_directory(const std::string& bytes) {
  const storage::Directory directory(bytes);
  const storage::DirectoryEntry last = directory.entry(directory.size() - 1);
  const IdSpan key = last.ids().subspan(2);
  promise(directory.child_at(last.rows()) < directory.size() &&
              directory.child_before(key, /*or_equal=*/false) < directory.size() &&
              directory.child_before(key, /*or_equal=*/true) < directory.size(),
          "a directory leads to one of its children");
}

std::vector<std::string_view> texts_of(const dictionary::TextPage& page) {
  std::vector<std::string_view> texts(page.texts().size());
  for (std::size_t index = 0; index < texts.size(); ++index) {
    texts[index] = page.texts().at(index);
  }
  return texts;
}

void check_text_page(const std::string& bytes) {
  const dictionary::TextPage page(bytes);
  for (const bool share_prefixes : {false, true}) {
    try {
      const dictionary::TextPage again(dictionary::TextPage::encode(page.texts(), share_prefixes));
      promise(texts_of(again) == texts_of(page), "texts decode as they were");
    } catch (const CorruptionError& error) {
      throw BrokenPromise("a text page that is encoded decodes", error.what());
    }
  }
}

template <typename Record>
void check_record(const std::string& bytes) {
  const std::string encoded = Record::decode(bytes).encode();
  promise(Record::decode(encoded).encode() == encoded, "a record decodes as it was");
}

/// The bytes are a base as a text, and then a patch.
void check_patch(const std::string& bytes) {
  storage::ByteReader reader(bytes);
  const Page given{std::string(reader.text())};
  if (given.rows() * given.width() > max_checked_cells) {
    return;
  }
  const storage::Patch patch = storage::Patch::decode(reader.rest(), given);
  promise(Page(given.encode(patch.splice)).rows() == patch.splice.rows(), "a splice has its rows");
  // A damaged code may name a frame that its column lacks, and that a splice then adds.
  const Page base(Page::encode(given.decode(), given.width()));
  try {
    const std::vector<Id> rows = base.flatten(patch.splice).take_added();
    promise(Page(base.encode(patch.splice)).decode() == rows, "a splice is the same when packed");
    promise(base.flatten(storage::Patch::decode(patch.encode(), base).splice).take_added() == rows,
            "a patch decodes as it was");
  } catch (const CorruptionError& error) {
    throw BrokenPromise("what a patch makes decodes", error.what());
  }
}

}  // namespace

bool fuzz_pages(std::string_view input) {
  constexpr std::array checks{check_page,
                              check_directory,
                              check_text_page,
                              check_record<storage::Root>,
                              check_record<proptables::TableDefinitions>,
                              check_record<dictionary::Header>,
                              check_patch};
  if (input.empty()) {
    return false;
  }
  try {
    checks[static_cast<std::uint8_t>(input.front()) % checks.size()](std::string(input.substr(1)));
    return true;
  } catch (const CorruptionError&) {
    return false;
  }
}

}  // namespace quadrille::testing
