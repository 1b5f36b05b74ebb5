#include "exec/aggregates/accumulator.hpp"
#include "rdf/arithmetic.hpp"

namespace quadrille::exec {
namespace {

/// Inline integers and decimals are summed as they are, in 128 bits, which cannot overflow. Floats
/// and doubles are summed apart in a double, and longer numbers as values. Any error makes the
/// result one.
class SumAccumulator final : public Accumulator {
 public:
  SumAccumulator(bool is_average, Worker& worker) : is_average_(is_average), worker_(worker) {}

  void grow(std::size_t groups) override { sums_.resize(groups); }

  void add(const Arguments& arguments) override {
    std::span<const Number> numbers;
    for (std::size_t row = 0; row < arguments.ids.size(); ++row) {
      const Id id = arguments.ids[row];
      Sum& sum = sums_[arguments.groups[row]];
      ++sum.count;
      if (sum.add({id}) || sum.has_failed) {
        continue;
      }
      if (numbers.empty() && arguments.numbers) {
        numbers = arguments.numbers();
      }
      if (numbers.empty() || !sum.add(numbers[row])) {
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
      sum.reals += part.reals;
      sum.count += part.count;
      sum.real_type = std::max(sum.real_type, part.real_type);
      sum.has_decimals = sum.has_decimals || part.has_decimals;
      sum.has_failed = sum.has_failed || part.has_failed;
      if (part.rest != no_row) {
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
    if (total && sum.rest != no_row) {
      total = rdf::add(*total, rests_[sum.rest]);
    }
    if (total && sum.real_type != rdf::ValueType::integer) {
      const bool is_float = sum.real_type == rdf::ValueType::float32;
      total = rdf::add(*total, is_float ? Value::float32(static_cast<float>(sum.reals))
                                        : Value::float64(sum.reals));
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
  struct Sum {
    __int128_t integers = 0;
    __int128_t millionths = 0;
    double reals = 0;
    std::int64_t count = 0;
    RowIndex rest = no_row;                              // In rests_.
    rdf::ValueType real_type = rdf::ValueType::integer;  // The widest, if there is any.
    bool has_decimals = false;
    bool has_failed = false;

    /// Returns false unless it is inline or a real.
    bool add(const Number& number) {
      if (dictionary::kind_of(number.id) == dictionary::IdKind::integer) {
        integers += dictionary::integer_of(number.id);
      } else if (dictionary::kind_of(number.id) == dictionary::IdKind::decimal) {
        millionths += dictionary::millionths_of(number.id);
        has_decimals = true;
      } else if (number.is_real()) {
        add_real(number.id == float_id ? rdf::ValueType::float32 : rdf::ValueType::float64,
                 number.real);
      } else {
        return false;
      }
      return true;
    }

    void add_real(rdf::ValueType type, double real) {
      real_type = std::max(real_type, type);
      reals += real;
    }
  };

  void add_value(Sum& sum, const std::optional<rdf::Value>& value) {
    if (value && rdf::is_numeric(value->type()) && !rdf::is_exact(value->type())) {
      sum.add_real(value->type(), value->to_double());
      return;
    }
    if (sum.rest == no_row) {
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
