#include "exec/aggregates/accumulator.hpp"

namespace quadrille::exec {
namespace {

class CountAccumulator final : public Accumulator {
 public:
  void grow(std::size_t groups) override { counts_.resize(groups); }

  void add(const Arguments& arguments) override {
    const auto is_counted = [&](std::size_t row) {
      const Id id = arguments.ids[row];
      return id == deferred_id ? arguments.value(row).has_value() : id != no_id;
    };
    if (counts_.size() == 1) {
      std::int64_t count = 0;
      for (std::size_t row = 0; row < arguments.ids.size(); ++row) {
        count += is_counted(row) ? 1 : 0;
      }
      counts_.front() += count;
      return;
    }
    for (std::size_t row = 0; row < arguments.ids.size(); ++row) {
      counts_[arguments.groups[row]] += is_counted(row) ? 1 : 0;
    }
  }

  void absorb(Accumulator& other, RowList groups) override {
    const auto& counts = static_cast<CountAccumulator&>(other).counts_;
    for (std::size_t group = 0; group < counts.size(); ++group) {
      counts_[groups[group]] += counts[group];
    }
  }

  Id result(std::size_t group) override { return dictionary::integer_id(counts_[group]); }
  [[nodiscard]] std::size_t memory() const override {
    return counts_.capacity() * sizeof(std::int64_t);
  }

 private:
  std::vector<std::int64_t> counts_;
};

}  // namespace

std::unique_ptr<Accumulator> make_count() {
  return std::make_unique<CountAccumulator>();
}

}  // namespace quadrille::exec
