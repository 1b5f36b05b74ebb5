#include "exec/aggregates/accumulator.hpp"
#include "rdf/arithmetic.hpp"

namespace quadrille::exec {
namespace {

/// Inline integers and decimals are summed as they are, in 128 bits, which cannot overflow. Other
/// numbers are summed apart as values. Any error makes the result one.
class SumAccumulator final : public Accumulator {
 public:
  SumAccumulator(bool is_average, Worker& worker) : is_average_(is_average), worker_(worker) {}

  void grow(std::size_t groups) override { sums_.resize(groups); }

  void add(const Arguments& arguments) override {
    for (std::size_t row = 0; row < arguments.ids.size(); ++row) {
      const Id id = arguments.ids[row];
      Sum& sum = sums_[arguments.groups[row]];
      ++sum.count;
      if (dictionary::kind_of(id) == dictionary::IdKind::integer) {
        sum.integers += dictionary::integer_of(id);
      } else if (dictionary::kind_of(id) == dictionary::IdKind::decimal) {
        sum.millionths += dictionary::millionths_of(id);
        sum.has_decimals = true;
      } else if (!sum.has_failed) {
        add_value(sum, id == no_id ? std::nullopt : arguments.value(row));
      }
    }
  }

  void absorb(Accumulator& other, RowList groups) override {
    const auto& source = static_cast<SumAccumulator&>(other);
    for (std::size_t group = 0; group < source.sums_.size(); ++group) {
      const Sum& part = source.sums_[group];
      Sum& sum = sums_[groups[group]];
      sum.integers += part.integers;
      sum.millionths += part.millionths;
      sum.count += part.count;
      sum.has_decimals = sum.has_decimals || part.has_decimals;
      sum.has_failed = sum.has_failed || part.has_failed;
      if (part.rest != no_rest) {
        add_value(sum, source.rests_[part.rest]);
      }
    }
  }

  Id result(std::size_t group) override {
    using rdf::Value;
    const Sum& sum = sums_[group];
    std::optional<Value> total =
        Value::exact(rdf::ValueType::integer, rdf::xsd::Decimal(sum.integers, 0));
    if (sum.has_decimals) {
      const rdf::xsd::Decimal decimals(sum.millionths, dictionary::decimal_scale);
      total = rdf::add(*total, Value::exact(rdf::ValueType::decimal, decimals));
    }
    if (total && sum.rest != no_rest) {
      total = rdf::add(*total, rests_[sum.rest]);
    }
    if (total && is_average_ && sum.count > 0) {
      total = rdf::divide(*total, Value::integer(sum.count));
    }
    return total && !sum.has_failed ? worker_.id_of(*total) : no_id;
  }

  [[nodiscard]] std::size_t memory() const override {
    return sums_.capacity() * sizeof(Sum) + rests_.capacity() * sizeof(rdf::Value);
  }

 private:
  static constexpr RowIndex no_rest = ~RowIndex{0};

  struct Sum {
    __int128_t integers = 0;
    __int128_t millionths = 0;
    std::int64_t count = 0;
    RowIndex rest = no_rest;  // In rests_.
    bool has_decimals = false;
    bool has_failed = false;
  };

  void add_value(Sum& sum, const std::optional<rdf::Value>& value) {
    if (sum.rest == no_rest) {
      sum.rest = static_cast<RowIndex>(rests_.size());
      rests_.push_back(rdf::Value::integer(0));
    }
    const std::optional<rdf::Value> total =
        value ? rdf::add(rests_[sum.rest], *value) : std::nullopt;
    if (total) {
      rests_[sum.rest] = total->owned();
    } else {
      sum.has_failed = true;
    }
  }

  bool is_average_;
  Worker& worker_;
  std::vector<Sum> sums_;
  std::vector<rdf::Value> rests_;
};

}  // namespace

std::unique_ptr<Accumulator> make_sum(bool is_average, Worker& worker) {
  return std::make_unique<SumAccumulator>(is_average, worker);
}

}  // namespace quadrille::exec
