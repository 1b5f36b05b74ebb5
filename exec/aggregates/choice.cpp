#include "exec/aggregates/accumulator.hpp"
#include "exec/expressions/id_kernels.hpp"
#include "rdf/comparison.hpp"

namespace quadrille::exec {
namespace {

using algebra::AggregateFunction;

/// Keeps one of each group's values. An error or an unbound variable makes MIN and MAX an error,
/// and is passed over by SAMPLE.
class ChoiceAccumulator final : public Accumulator {
 public:
  ChoiceAccumulator(AggregateFunction function, Worker& worker)
      : function_(function), worker_(worker) {}

  void grow(std::size_t groups) override { chosen_.resize(groups); }

  void add(const Arguments& arguments) override {
    for (std::size_t row = 0; row < arguments.ids.size(); ++row) {
      offer(chosen_[arguments.groups[row]], arguments.ids[row],
            [&] { return arguments.value(row); });
    }
  }

  void absorb(Accumulator& other, RowList groups) override {
    auto& source = static_cast<ChoiceAccumulator&>(other);
    for (std::size_t group = 0; group < source.chosen_.size(); ++group) {
      worker_.poll_rarely(batch_rows);
      worker_.terms().release();
      const Choice& theirs = source.chosen_[group];
      Choice& choice = chosen_[groups[group]];
      choice.has_failed = choice.has_failed || theirs.has_failed;
      if (theirs.id != no_id) {
        offer(choice, theirs.id, [&] { return std::optional(value_of(theirs)); });
      }
    }
  }

  Id result(std::size_t group) override {
    const Choice& choice = chosen_[group];
    if (choice.has_failed && function_ != AggregateFunction::sample) {
      return no_id;
    }
    return choice.id == deferred_id ? worker_.id_of(*choice.value) : choice.id;
  }

  [[nodiscard]] std::size_t memory() const override {
    return chosen_.capacity() * sizeof(Choice) + value_bytes_;
  }

 private:
  struct Choice {
    Id id = no_id;
    /// Present if the id is deferred_id, or has had to be compared by value.
    std::unique_ptr<rdf::Value> value;
    bool has_failed = false;
  };

  rdf::Value value_of(const Choice& choice) {
    return choice.value != nullptr ? *choice.value : worker_.value_of(choice.id);
  }

  [[nodiscard]] bool is_better(std::weak_ordering order) const {
    return function_ == AggregateFunction::min ? order < 0 : order > 0;
  }

  template <typename ReadValue>
  void offer(Choice& choice, Id id, const ReadValue& read_value) {
    if (id == no_id) {
      choice.has_failed = true;
    } else if (choice.id == no_id && id != deferred_id) {
      choice.id = id;
    } else if (const auto order = compare_inline(id, choice.id)) {
      if (function_ != AggregateFunction::sample && is_better(*order)) {
        replace(choice, id, nullptr);
      }
    } else if (function_ != AggregateFunction::sample || choice.id == no_id) {
      const std::optional<rdf::Value> value = read_value();
      if (!value) {
        choice.has_failed = true;
      } else if (choice.id == no_id || is_better(rdf::total_order(*value, value_of(choice)))) {
        replace(choice, id, std::make_unique<rdf::Value>(value->owned()));
      }
    }
  }

  void replace(Choice& choice, Id id, std::unique_ptr<rdf::Value> value) {
    const auto bytes_of = [](const std::unique_ptr<rdf::Value>& held) {
      return held != nullptr ? sizeof(rdf::Value) + sizeof(Term) + held->text().size() : 0;
    };
    value_bytes_ = value_bytes_ + bytes_of(value) - bytes_of(choice.value);
    choice.id = id;
    choice.value = std::move(value);
  }

  AggregateFunction function_;
  Worker& worker_;
  std::vector<Choice> chosen_;
  std::size_t value_bytes_ = 0;
};

}  // namespace

std::unique_ptr<Accumulator> make_choice(AggregateFunction function, Worker& worker) {
  return std::make_unique<ChoiceAccumulator>(function, worker);
}

}  // namespace quadrille::exec
