#include "extensions/search/text/index_keeper.hpp"

#include <algorithm>

#include "engine/loading/bulk_write.hpp"
#include "extensions/search/text/text_index.hpp"
#include "quadrille/search.hpp"
#include "rdf/well_formed.hpp"
#include "storage/tables/table_difference.hpp"
#include "storage/tables/table_editor.hpp"

namespace quadrille::search {
namespace {

using engine::worded_literals_shape;
using engine::words_shape;
using storage::gpos;
using storage::RecordNumber;

void drop_index(storage::Draft& draft) {
  storage::drop_table(draft, words_shape.number);
  storage::drop_table(draft, worded_literals_shape.number);
}

/// Which literals of a state belong in its index.
class IndexedLiterals {
 public:
  IndexedLiterals(const storage::State& state, const IndexSettings& settings)
      : state_(state), layout_(proptables::TableLayout::of(state)), finder_(state, layout_) {
    dictionary::TermReader terms(state);
    for (const Term& property : settings.properties) {
      if (const Id id = terms.find(property); id != no_id) {
        properties_.push_back(id);
      }
    }
    if (settings.properties.empty()) {
      properties_.push_back(no_id);
    }
  }

  [[nodiscard]] bool is_indexed(Id predicate, Id object) const {
    const dictionary::IdKind kind = dictionary::kind_of(object);
    return (kind == dictionary::IdKind::string || kind == dictionary::IdKind::language_string) &&
           std::ranges::any_of(properties_,
                               [&](Id each) { return each == predicate || each == no_id; });
  }

  bool is_in_use(Id literal) {
    return std::ranges::any_of(properties_, [&](Id property) {
      return finder_.find({default_graph_id, no_id, property, literal}) > 0 ||
             finder_.find({no_id, no_id, property, literal}) > 0;
    });
  }

  /// Some more than once.
  void for_each(const std::function<void(Id)>& visit) const {
    storage::Cursor statements(state_, gpos.shape);
    for (std::uint64_t row = 0; row < statements.rows(); ++row) {
      const Id object = statements.at(row, gpos.column_of(object_position));
      if (is_indexed(statements.at(row, gpos.column_of(predicate_position)), object)) {
        visit(object);
      }
    }
  }

 private:
  const storage::State& state_;
  proptables::TableLayout layout_;
  proptables::QuadFinder finder_;
  std::vector<Id> properties_;  // no_id for all.
};

/// Adds and removes literals, which come in order.
class IndexEditor {
 public:
  explicit IndexEditor(const engine::Derivation& work)
      : work_(work),
        state_(work.draft.state()),
        terms_(*state_),
        indexed_(*state_, worded_literals_shape),
        literals_(work.draft, worded_literals_shape),
        added_(work.workspace.share(2)),
        removed_(work.workspace.share(4)),
        total_words_(TextIndex(*state_).words()) {}

  void set(Id literal, bool is_wanted) {
    work_.workspace.poll();
    if (indexed_.find({literal}).empty() != is_wanted) {
      return;
    }
    has_changes_ = true;
    const Words words = words_of(terms_.text(literal));
    for (const auto& posting : postings_of(literal, words)) {
      (is_wanted ? added_ : removed_).add(posting);
    }
    if (is_wanted) {
      total_words_ += words.size();
      literals_.put({literal, Id{words.size()}});
    } else {
      total_words_ -= words.size();
      literals_.erase({literal});
    }
  }

  void finish() {
    if (!has_changes_) {
      return;
    }
    literals_.finish();
    storage::TableEditor total(work_.draft, worded_literals_shape);
    total.put({total_words_key, Id{total_words_}});
    total.finish();
    edit_words(removed_, [](storage::TableEditor& editor, auto rows) {
      for (const auto& row : rows) {
        editor.erase(IdSpan(row).first(words_shape.key_width));
      }
    });
    edit_words(added_, [](storage::TableEditor& editor, auto rows) {
      editor.put_all(storage::flatten<4>(rows));
    });
  }

 private:
  void edit_words(storage::RowSorter<4>& postings, const auto& edit) {
    if (postings.size() > 0) {
      postings.sort();
      storage::TableEditor editor(work_.draft, words_shape);
      postings.for_each_block([&](std::span<const storage::IdRow<4>> rows) { edit(editor, rows); });
      editor.finish();
    }
  }

  const engine::Derivation& work_;
  std::shared_ptr<const storage::State> state_;
  dictionary::TermReader terms_;
  storage::Cursor indexed_;
  storage::TableEditor literals_;
  storage::RowSorter<4> added_;
  storage::RowSorter<4> removed_;
  std::uint64_t total_words_;
  bool has_changes_ = false;
};

}  // namespace

void IndexKeeper::update(const engine::Derivation& work) const {
  const std::shared_ptr<const IndexSettings> settings = IndexSettings::of(*work.draft.state());
  if (settings->word_rules != word_rules_version()) {
    work.draft.set_record(RecordNumber::text_index, IndexSettings::encode(settings->properties));
  }
  const bool is_new =
      work.before == nullptr || work.before->state->root().record(RecordNumber::text_index) !=
                                    work.draft.state()->root().record(RecordNumber::text_index);
  if (is_new) {
    drop_index(work.draft);
  }
  const std::shared_ptr<const storage::State> state = work.draft.state();
  IndexedLiterals literals(*state, *settings);
  storage::RowSorter<2> changed(work.workspace.share(8));
  if (is_new) {
    literals.for_each([&](Id literal) { changed.add({literal, no_id}); });
  } else {
    for_each_difference(
        *work.before->state, *state, gpos.shape, [&](IdSpan row, bool /*is_added*/) {
          if (const Id object = row[gpos.column_of(object_position)];
              literals.is_indexed(row[gpos.column_of(predicate_position)], object)) {
            changed.add({object, no_id});
          }
        });
  }
  if (changed.size() == 0) {
    return;
  }
  changed.sort();
  IndexEditor editor(work);
  changed.for_each_block([&](std::span<const storage::IdRow<2>> rows) {
    for (const auto& [literal, unused] : rows) {
      editor.set(literal, is_new || literals.is_in_use(literal));
    }
  });
  editor.finish();
}

void IndexKeeper::check(storage::StoreCheck& check) const {
  constexpr std::string_view part = "the text index";
  storage::RowDigest stored;
  bool is_whole = check.walk(words_shape, part, [&](IdSpan row) { stored.add(row); });
  is_whole = check.walk(worded_literals_shape, part, [](IdSpan /*row*/) {}) && is_whole;
  check.attempt(part, [&] {
    const storage::State& state = check.state();
    const std::shared_ptr<const IndexSettings> settings = IndexSettings::of(state);
    if (!is_whole || settings == nullptr || settings->word_rules != word_rules_version()) {
      return;
    }
    IndexedLiterals literals(state, *settings);
    storage::Cursor indexed(state, worded_literals_shape);
    literals.for_each([&](Id literal) {
      check.expect(!indexed.find({literal}).empty(), part, "it lacks a literal");
    });
    dictionary::TermReader terms(state);
    storage::RowDigest expected;
    std::uint64_t total_words = 0;
    for (std::uint64_t row = 1; row < indexed.rows(); ++row) {
      const Id literal = indexed.at(row, 0);
      const bool is_in_use = literals.is_in_use(literal);
      check.expect(is_in_use, part, "it has a literal that no statement has");
      const Words words = is_in_use ? words_of(terms.text(literal)) : Words();
      total_words += words.size();
      for (const auto& posting : postings_of(literal, words)) {
        expected.add(posting);
      }
    }
    check.expect(stored == expected && total_words == TextIndex(state).words(), part,
                 "its words are not those of its literals");
  });
}

void index_text(Store& store, const TextIndexOptions& options, const std::stop_token& stop) {
  for (const Term& property : options.properties) {
    if (!property.is_iri() || rdf::why_malformed(property)) {
      throw RequestError("a property to index is an absolute IRI, not " + property.to_string());
    }
  }
  engine::commit_in_bulk(engine::Engine::of(store), stop,
                         [&](engine::WriteTurn& turn, const auto& /*workspace*/) {
                           turn.draft().set_record(RecordNumber::text_index,
                                                   IndexSettings::encode(options.properties));
                         });
}

void remove_text_index(Store& store) {
  engine::commit_in_bulk(engine::Engine::of(store), {},
                         [](engine::WriteTurn& turn, const auto& /*workspace*/) {
                           turn.draft().set_record(RecordNumber::text_index, "");
                           drop_index(turn.draft());
                         });
}

std::optional<TextIndexInfo> text_index_of(const Snapshot& snapshot) {
  const storage::State& state = *engine::View::of(snapshot)->state;
  const std::shared_ptr<const IndexSettings> settings = IndexSettings::of(state);
  TextIndex index(state);
  return settings != nullptr
             ? std::optional(TextIndexInfo{{settings->properties}, index.literals(), index.words()})
             : std::nullopt;
}

}  // namespace quadrille::search
