#include "exec/aggregates/accumulator.hpp"
#include "quadrille/error.hpp"

namespace quadrille::exec {
namespace {

/// Joins the text of literals and IRIs. Anything else makes the result an error.
class ConcatAccumulator final : public Accumulator {
 public:
  ConcatAccumulator(std::string separator, Worker& worker)
      : separator_(std::move(separator)), worker_(worker) {}

  void grow(std::size_t groups) override { texts_.resize(groups); }

  void add(const Arguments& arguments) override {
    std::string spelling;
    for (std::size_t row = 0; row < arguments.ids.size(); ++row) {
      Text& text = texts_[arguments.groups[row]];
      const std::optional<rdf::Value> value = arguments.value(row);
      if (value && (value->is_literal() || value->type() == rdf::ValueType::iri)) {
        append(text, value->view(spelling).value);
      } else {
        text.has_failed = true;
      }
    }
  }

  void absorb(Accumulator& other, RowList groups) override {
    const auto& texts = static_cast<ConcatAccumulator&>(other).texts_;
    for (std::size_t group = 0; group < texts.size(); ++group) {
      Text& text = texts_[groups[group]];
      text.has_failed = text.has_failed || texts[group].has_failed;
      if (texts[group].has_parts) {
        append(text, texts[group].joined);
      }
    }
  }

  Id result(std::size_t group) override {
    const Text& text = texts_[group];
    return text.has_failed ? no_id : worker_.id_of(rdf::Value::of({.value = text.joined}));
  }

  [[nodiscard]] std::size_t memory() const override {
    return texts_.capacity() * sizeof(Text) + text_bytes_;
  }

 private:
  struct Text {
    std::string joined;
    bool has_parts = false;
    bool has_failed = false;
  };

  void append(Text& text, std::string_view part) {
    if (text.joined.size() + separator_.size() + part.size() > max_string_size) {
      throw LimitError("GROUP_CONCAT makes a string of more than " +
                       std::to_string(max_string_size >> 20U) + " MiB");
    }
    text_bytes_ -= text.has_parts ? text.joined.capacity() : 0;
    if (std::exchange(text.has_parts, true)) {
      text.joined += separator_;
    }
    text.joined += part;
    text_bytes_ += text.joined.capacity();
  }

  std::string separator_;
  Worker& worker_;
  std::vector<Text> texts_;
  std::size_t text_bytes_ = 0;
};

}  // namespace

std::unique_ptr<Accumulator> make_group_concat(std::string separator, Worker& worker) {
  return std::make_unique<ConcatAccumulator>(std::move(separator), worker);
}

}  // namespace quadrille::exec
