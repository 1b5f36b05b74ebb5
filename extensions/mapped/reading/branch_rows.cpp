#include "extensions/mapped/reading/branch_rows.hpp"

#include <algorithm>

namespace quadrille::mapped {
namespace {

class BranchRows final : public planner::SourceRows {
 public:
  BranchRows(std::span<const Branch> branches, planner::SourceReading reading, const Model& model,
             std::shared_ptr<Session> session)
      : unread_(branches),
        reading_(std::move(reading)),
        model_(model),
        session_(std::move(session)) {}

  bool next(std::span<std::optional<Term>> values) override {
    while (!spread_next(values)) {
      if (!fetch()) {
        return false;
      }
      layout_ = &selection_->layout_of(row_);
      statement_ = 0;
      if (layout_->statements.empty()) {
        read_outputs(values);
        return true;
      }
      shared_.resize(values.size());
      read_outputs(shared_);
    }
    return true;
  }

 private:
  bool fetch() {
    while (cursor_ == nullptr || !cursor_->next(row_)) {
      cursor_.reset();
      layout_ = nullptr;
      if (unread_.empty()) {
        return false;
      }
      const std::size_t count = std::min(unread_.size(), Selection::max_branches);
      selection_.emplace(unread_.first(count), reading_, model_.catalog);
      unread_ = unread_.subspan(count);
      if (!selection_->sql().empty()) {
        cursor_ = session_->open(selection_->sql(), selection_->size(), reading_.poll);
      }
    }
    return true;
  }

  std::optional<Term> read(const Selection::Output& output) {
    return output.map == nullptr ? std::nullopt
                                 : output.map->read(std::span(row_).subspan(
                                       output.first, output.map->columns.size()));
  }

  void read_outputs(std::span<std::optional<Term>> values) {
    std::ranges::transform(layout_->outputs, values.begin(),
                           [&](auto& output) { return read(output); });
  }

  /// Gives the next statement of a row that is being spread.
  bool spread_next(std::span<std::optional<Term>> values) {
    while (layout_ != nullptr && statement_ < layout_->statements.size()) {
      const auto& [assertion, output] = layout_->statements[statement_++];
      std::optional<Term> object = read(output);
      if (!object || object == assertion->excluded) {
        continue;
      }
      std::ranges::copy(shared_, values.begin());
      if (layout_->predicate) {
        values[*layout_->predicate] = assertion->predicate.constant;
      }
      if (layout_->object) {
        values[*layout_->object] = std::move(object);
      }
      return true;
    }
    return false;
  }

  std::span<const Branch> unread_;
  planner::SourceReading reading_;
  const Model& model_;
  std::shared_ptr<Session> session_;
  std::optional<Selection> selection_;
  std::unique_ptr<Cursor> cursor_;
  Row row_;
  const Selection::Layout* layout_ = nullptr;
  std::size_t statement_ = 0;
  std::vector<std::optional<Term>> shared_;
};

/// The number of statements in the rows of a branch that spreads.
Sql statements_in(const MappedTable& owner, std::size_t alias) {
  std::vector<Sql> counts{owner.membership ? Sql("count(*)") : Sql("0")};
  for (const Assertion& attribute : owner.attributes) {
    const Place object{&attribute.object, alias};
    Test counts_one = object.is_present();
    if (attribute.excluded) {
      counts_one &= object.is_term(*attribute.excluded).negated();
    }
    counts.push_back(counts_one.sql().empty()
                         ? "count(*)"
                         : "count(CASE WHEN " + counts_one.sql() + " THEN 1 END)");
  }
  return Sql::join(counts, ", ");
}

}  // namespace

std::unique_ptr<planner::SourceRows> read_branches(std::span<const Branch> branches,
                                                   planner::SourceReading reading,
                                                   const Model& model,
                                                   std::shared_ptr<Session> session) {
  return std::make_unique<BranchRows>(branches, std::move(reading), model, std::move(session));
}

std::uint64_t count_branches(std::span<const Branch> branches, Session& session) {
  std::uint64_t total = 0;
  for (const Branch& branch : branches) {
    const Sql counts = branch.spread ? statements_in(*branch.inputs[branch.spread->alias].owner,
                                                     branch.spread->alias)
                                     : "count(*)";
    const std::vector<Row> rows =
        session.run("SELECT " + counts + clauses_of(branch, branch.test), nullptr);
    for (const Cell& count : rows.at(0)) {
      total += number_in(count);
    }
  }
  return total;
}

}  // namespace quadrille::mapped
