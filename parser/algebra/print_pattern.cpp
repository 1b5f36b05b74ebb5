#include "parser/algebra/print.hpp"
#include "parser/algebra/traverse.hpp"

namespace quadrille::algebra {
namespace {

/// Writes a node as its head, which is its name and its own details, followed by its children.
class PatternPrinter {
 public:
  PatternPrinter(const VariableTable& variables, const Prefixes& prefixes)
      : variables_(variables), prefixes_(prefixes) {}

  void print(const Pattern& pattern) {
    text_ += '(';
    text_ += std::visit([&](const auto& node) { return head(node); }, pattern.node);
    for_each_child(pattern, [&](const Pattern& child) {
      text_ += ' ';
      print(child);
    });
    text_ += ')';
  }

  std::string take() { return std::move(text_); }

 private:
  template <typename Part>
  [[nodiscard]] std::string show(const Part& part) const {
    return to_string(part, variables_, prefixes_);
  }

  [[nodiscard]] std::string show(const std::optional<Term>& cell) const {
    return cell ? show(*cell) : "UNDEF";
  }

  [[nodiscard]] std::string show(const OrderKey& key) const {
    return (key.descending ? "DESC " : "") + show(key.expression);
  }

  template <typename Part>
  [[nodiscard]] std::string show(const std::vector<Part>& parts) const {
    std::string text;
    for (const Part& part : parts) {
      text += text.empty() ? "" : " ";
      text += show(part);
    }
    return text;
  }

  template <typename Part>
  [[nodiscard]] std::string each_in_brackets(const std::vector<Part>& parts) const {
    std::string text;
    for (const Part& part : parts) {
      text += " [" + show(part) + ']';
    }
    return text;
  }

  static std::string head(const Join& /*join*/) { return "join"; }
  static std::string head(const Union& /*alternatives*/) { return "union"; }
  static std::string head(const Minus& /*minus*/) { return "minus"; }
  static std::string head(const Distinct& /*distinct*/) { return "distinct"; }

  static std::string head(const Slice& slice) {
    return "slice " + std::to_string(slice.offset) + ' ' +
           (slice.limit ? std::to_string(*slice.limit) : "_");
  }

  std::string head(const Basic& basic) { return "bgp" + each_in_brackets(basic.triples); }
  std::string head(const LeftJoin& join) { return "leftjoin" + each_in_brackets(join.conditions); }
  std::string head(const Filter& filter) { return "filter" + each_in_brackets(filter.conditions); }
  std::string head(const Graph& graph) { return "graph " + show(graph.name); }
  std::string head(const OrderBy& order) { return "order" + each_in_brackets(order.keys); }
  std::string head(const Project& project) { return "project (" + show(project.variables) + ')'; }

  std::string head(const PathPattern& path) {
    return "path " + show(path.subject) + ' ' + show(path.path) + ' ' + show(path.object);
  }

  std::string head(const Extend& extend) {
    return "extend " + show(extend.variable) + " [" + show(extend.expression) + ']';
  }

  std::string head(const Service& service) {
    return (service.silent ? "service silent " : "service ") + show(service.endpoint);
  }

  std::string head(const Values& values) {
    return "values (" + show(values.variables) + ')' + each_in_brackets(values.rows);
  }

  std::string head(const Group& group) {
    std::string text = "group (" + show(group.keys) + ')';
    for (const Aggregate& aggregate : group.aggregates) {
      text += " [" + show(aggregate.result) + ' ' + show(aggregate) + ']';
    }
    return text;
  }

  const VariableTable& variables_;
  const Prefixes& prefixes_;
  std::string text_;
};

}  // namespace

std::string to_string(const Pattern& pattern, const VariableTable& variables,
                      const Prefixes& prefixes) {
  PatternPrinter printer(variables, prefixes);
  printer.print(pattern);
  return printer.take();
}

}  // namespace quadrille::algebra
