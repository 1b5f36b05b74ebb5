#include "planner/plan/explain.hpp"

#include <cmath>

#include <fmt/core.h>

#include "parser/algebra/print.hpp"
#include "parser/algebra/sparql_writer.hpp"
#include "planner/plan/stage_parts.hpp"
#include "rdf/overloaded.hpp"
#include "storage/quads/quad_order.hpp"

namespace quadrille {
namespace planner {
namespace {

/// Callers walk and destroy the tree by recursion, so it may not be as deep as a query is long.
constexpr std::size_t max_nested_stages = 200;

struct Label {
  std::string name;
  std::string detail;
};

class Explainer {
 public:
  Explainer(const Plan& plan, const ExplainContext& context) : plan_(plan), context_(context) {}

  /// `depth` is that of the pipeline's last stage in the whole tree.
  PlanNode describe(const Pipeline& pipeline, std::size_t depth) {
    if (pipeline.stages.empty()) {
      return {"Unit", "", 1};
    }
    std::vector<PlanNode> nodes;
    if (pipeline.stages.size() > 1 && depth + pipeline.stages.size() > max_nested_stages) {
      for (const Stage& stage : pipeline.stages) {
        nodes.push_back(describe(stage, {}, depth + 1));
      }
      const PlanNode& last = nodes.back();
      return {"Sequence",       "",           last.estimated_rows,
              last.actual_rows, last.seconds, std::move(nodes)};
    }
    depth += pipeline.stages.size();
    for (const Stage& stage : pipeline.stages) {
      nodes.push_back(describe(stage, std::exchange(nodes, {}), --depth));
    }
    return std::move(nodes.front());
  }

 private:
  PlanNode describe(const Stage& stage, std::vector<PlanNode> before, std::size_t depth) {
    Label label =
        std::visit(Overloaded{[&](const SourceJoin& join) { return this->label(join, stage.keep); },
                              [&](const auto& other) { return this->label(other); }},
                   stage.operation);
    PlanNode node{std::move(label.name), std::move(label.detail), stage.estimated_rows};
    if (!context_.profiles.empty()) {
      node.actual_rows = context_.profiles[stage.number].rows;
      node.seconds = context_.profiles[stage.number].seconds;
    }
    node.inputs = std::move(before);
    for_each_pipeline(
        stage, [&](const Pipeline& inner) { node.inputs.push_back(describe(inner, depth + 1)); });
    return node;
  }

  std::string text(const auto& node) const {
    return algebra::to_string(node, plan_.variables, context_.prefixes);
  }
  std::string text(Variable variable) const { return text(algebra::PatternTerm(variable)); }
  std::string text(Id id) const {
    return id == no_id ? "*" : text(algebra::PatternTerm(context_.terms.term(id)));
  }
  std::string text(const Operand& operand) const {
    return operand.is_variable() ? text(operand.variable) : text(operand.constant);
  }
  std::string text(const algebra::OrderKey& key) const {
    return key.descending ? "DESC(" + text(key.expression) + ")" : text(key.expression);
  }
  std::string text(const Arm& arm) const {
    return (arm.is_optional ? "OPTIONAL " : "") + text(arm.predicate) + ' ' + text(arm.object);
  }
  std::string text(const Star& star) const {
    return text(star.subject) + ' ' + list(star.arms, "; ") + in_graph(star.graph);
  }

  std::string list(const auto& items, std::string_view separator = " ") const {
    std::string joined;
    for (const auto& item : items) {
      joined.append(joined.empty() ? "" : separator).append(text(item));
    }
    return joined;
  }

  /// The word and the items, unless there are none.
  std::string clause(std::string_view word, const auto& items) const {
    return items.empty() ? "" : std::string(word) + list(items);
  }

  std::string in_graph(const Operand& graph) const {
    if (graph.constant == default_graph_id) {
      return "";
    }
    return " in " + (graph.constant == merged_graph_id ? "the merged graphs" : text(graph));
  }

  Label label(const IndexScan& scan) const {
    return {scan.is_join ? "IndexJoin" : "IndexScan",
            list(std::span(scan.quad).subspan(1)) + in_graph(scan.quad[graph_position])};
  }
  Label label(const SourceScan& scan) const {
    return {"SourceScan", label(IndexScan{scan.quad}).detail};
  }
  Label label(const SourceJoin& join, const VariableSet& keep) const {
    const SourceReading reading = join.reading(keep);
    std::string detail = list(reading.columns) + clause(" sending ", join.shared);
    return {join.shared.empty() ? "SourceQuery" : "SourceJoin",
            detail + (detail.empty() ? "" : ": ") + join.offer->describe(reading)};
  }
  Label label(const TableScan& scan) const {
    std::string sources;
    for (const std::size_t table : scan.tables) {
      sources.append(sources.empty() ? "" : ", ").append(context_.layout.tables()[table].name);
    }
    if (scan.star.arms.front().has_strays) {
      sources += sources.empty() ? "strays" : " and strays";
    }
    return {"TableScan", (sources.empty() ? "nothing" : sources) + ": " + text(scan.star)};
  }
  Label label(const TableLookup& lookup) const { return {"TableLookup", text(lookup.star)}; }
  Label label(const TripleTermScan& scan) const {
    return {"TripleTerm",
            text(scan.operands[3]) + " is <<( " + list(std::span(scan.operands).first(3)) + " )>>"};
  }
  Label label(const GraphNames& names) const { return {"GraphNames", text(names.graph)}; }
  Label label(const IndexCount& count) const {
    const Id graph = count.pattern[graph_position];
    return {"IndexCount",
            list(std::span(count.pattern).subspan(1)) +
                (graph == no_id ? " in the named graphs" : in_graph(Operand::of(graph))) +
                (count.key ? " by " + text(count.key->second) : "")};
  }
  Label label(const PathClosure& closure) const {
    const char* steps = !closure.repeats         ? "0 or 1"
                        : closure.includes_start ? "0 or more"
                                                 : "1 or more";
    return {"PathClosure", fmt::format("from {} to {} in {} steps", text(closure.start),
                                       text(closure.end), steps)};
  }
  Label label(const Values& values) const {
    return values.found_by ? Label{"IndexSearch", text(*values.found_by)}
                           : Label{"Values", list(values.variables)};
  }
  Label label(const Filter& filter) const { return {"Filter", list(filter.conditions, ", ")}; }
  Label label(const Extend& extend) const {
    return {"Extend", text(extend.variable) + " := " + text(extend.expression)};
  }
  Label label(const Unify& unify) const {
    return {"Unify", text(unify.target) + " with " + text(unify.source)};
  }
  static Label label(const Union& /*stage*/) { return {"Union"}; }
  static Label label(const OptionalJoin& /*join*/) { return {"OptionalJoin"}; }
  Label label(const ExistsJoin& join) const {
    return {"ExistsJoin", text(join.result) + clause(" on ", join.passed)};
  }
  Label label(const HashJoin& join) const {
    const VariableSet shared = join.keys | join.checks;
    return {shared.empty() ? "CrossJoin" : "HashJoin", clause("on ", shared)};
  }
  Label label(const LateralJoin& join) const { return {"LateralJoin", clause("on ", join.passed)}; }
  Label label(const ServiceJoin& join) const {
    std::string pattern = algebra::SparqlWriter(plan_.variables).group(join.pattern);
    pattern.pop_back();
    return {"ServiceJoin", (join.is_silent ? "SILENT " : "") + text(join.endpoint) +
                               clause(" sending ", join.sent) + ' ' + pattern};
  }
  Label label(const Group& group) const {
    return {"Group", list(group.aggregates, ", ") +
                         clause(group.aggregates.empty() ? "by " : " by ", group.keys)};
  }
  Label label(const Sort& sort) const {
    return sort.limit ? Label{"TopK", fmt::format("{} by {}", *sort.limit, list(sort.keys))}
                      : Label{"Sort", "by " + list(sort.keys)};
  }
  Label label(const Distinct& distinct) const { return {"Distinct", list(distinct.variables)}; }
  static Label label(const Slice& slice) {
    return {"Slice", fmt::format("offset {}", slice.offset) +
                         (slice.limit ? fmt::format(" limit {}", *slice.limit) : "")};
  }

  const Plan& plan_;
  const ExplainContext& context_;
};

void print_node(const PlanNode& node, std::size_t depth, std::string& out) {
  out.append(2 * depth, ' ').append(node.name);
  out.append(node.detail.empty() ? "" : " ").append(node.detail);
  out += fmt::format("  [estimated {:.0f}", std::ceil(node.estimated_rows));
  if (node.actual_rows) {
    out +=
        fmt::format(", actual {}, {:.3f} ms", *node.actual_rows, node.seconds.value_or(0) * 1000);
  }
  out += "]\n";
  for (const PlanNode& input : node.inputs) {
    print_node(input, depth + 1, out);
  }
}

}  // namespace

PlanNode explain(const Plan& plan, const ExplainContext& context) {
  return Explainer(plan, context).describe(plan.root, 0);
}

}  // namespace planner

std::string PlanNode::to_string() const {
  std::string text;
  planner::print_node(*this, 0, text);
  return text;
}

}  // namespace quadrille
