#include <algorithm>
#include <unordered_set>

#include "engine/reading/virtual_reading.hpp"
#include "engine/state/internals.hpp"
#include "exec/context/stop_signal.hpp"
#include "extensions/search/guard/guarded_source.hpp"
#include "extensions/search/guard/type_inference.hpp"
#include "extensions/search/vocabulary/lookups.hpp"
#include "extensions/search/vocabulary/terms.hpp"
#include "parser/algebra/traverse.hpp"
#include "parser/sparql/parse.hpp"
#include "planner/analysis/analysis.hpp"

namespace quadrille::search {
namespace {

/// Makes the links of a path lead to contents, but for those at an end that is a value's node.
void lead_to_contents(algebra::Path& path, bool starts_at_node, bool ends_at_node) {
  using Kind = algebra::Path::Kind;
  if (path.kind == Kind::link && !ends_at_node) {
    path.iris.front() = GuardedSource::leading_to_contents(path.iris.front());
  }
  for (algebra::Path& operand : path.operands) {
    const bool is_sequence = path.kind == Kind::sequence;
    const bool starts = starts_at_node && (!is_sequence || &operand == &path.operands.front());
    const bool ends = ends_at_node && (!is_sequence || &operand == &path.operands.back());
    lead_to_contents(operand, path.kind == Kind::inverse ? ends : starts,
                     path.kind == Kind::inverse ? starts : ends);
  }
}

/// A complex query means a content wherever it does not treat a variable as a value's node, so
/// that it finds plain values and those with nodes alike.
void lead_to_contents(SearchQuery& query) {
  planner::for_each_pattern(query.pattern, [&](algebra::Pattern& pattern) {
    if (auto* path = std::get_if<algebra::PathPattern>(&pattern.node)) {
      lead_to_contents(path->path, query.is_value_node(path->subject),
                       query.is_value_node(path->object));
    } else if (auto* basic = std::get_if<algebra::Basic>(&pattern.node)) {
      for (algebra::TriplePattern& triple : basic->triples) {
        auto* property = std::get_if<Term>(&triple.predicate);
        if (property != nullptr && !query.is_value_node(triple.object)) {
          *property = GuardedSource::leading_to_contents(*property);
        }
      }
    }
  });
}

/// A stored label tells how many blank nodes were loaded before it, hidden ones too.
void renumber_blank_nodes(Page& page) {
  std::unordered_map<Term, Term> labels;
  const std::function<void(Triple&)> renumber = [&](Triple& statement) {
    for (Term* term : {&statement.subject, &statement.object}) {
      if (term->is_blank_node()) {
        *term = labels.try_emplace(*term, Term::blank_node("b" + std::to_string(labels.size())))
                    .first->second;
      } else if (term->is_triple()) {
        Triple quoted = term->as_triple();
        renumber(quoted);
        *term = Term::triple(quoted.subject, quoted.predicate, quoted.object);
      }
    }
  };
  for (FoundResource& found : page.resources) {
    std::ranges::for_each(found.statements, renumber);
    sort_statements(found.statements);
  }
}

/// One query finds a page's main resources, and a second all that the template has for them.
class PageFinder {
 public:
  PageFinder(const Snapshot& snapshot, std::string_view text, const SearchOptions& options)
      : stop_(options.query.stop, options.query.timeout),
        query_(SearchQuery::of(sparql::parse_query(text, options.query.parse))),
        schema_(options.query_schema.value_or(query_.value_nodes.empty() ? ValueSchema::simple
                                                                         : ValueSchema::complex)),
        result_schema_(options.result_schema.value_or(schema_)),
        page_size_(options.page_size),
        options_{.timeout = options.query.timeout,
                 .stop = options.query.stop,
                 .memory = options.query.memory,
                 .disk = options.query.disk},
        visibility_(snapshot.asserted(), options.viewer, [this] { stop_.poll(); }),
        ontology_(visibility_),
        source_(std::make_shared<GuardedSource>(visibility_, ontology_, schema_)),
        guarded_(engine::snapshot_of(
            engine::view_of_source(source_, engine::View::of(snapshot)->resources))) {}

  Page find() {
    check_types(query_, schema_, ontology_);
    check_classes(query_, ontology_, *source_);
    if (schema_ == ValueSchema::complex) {
      lead_to_contents(query_);
    }
    Page page{.resources = main_resources(), .prefixes = query_.prefixes};
    page.may_have_more_results = page.resources.size() > page_size_;
    page.resources.resize(std::min<std::size_t>(page.resources.size(), page_size_));
    if (!page.resources.empty() && !query_.tree.empty()) {
      fill_trees(page.resources);
    }
    for (FoundResource& found : page.resources) {
      complete(found);
    }
    renumber_blank_nodes(page);
    return page;
  }

 private:
  Solutions select_distinct(algebra::Pattern pattern, const std::vector<Variable>& columns,
                            std::optional<algebra::Slice> slice = std::nullopt) {
    pattern = {algebra::Distinct{algebra::Pattern{algebra::Project{std::move(pattern), columns}}}};
    if (slice) {
      slice->input = std::move(pattern);
      pattern = {std::move(*slice)};
    }
    return guarded_.select(
        engine::query_of(
            {.variables = query_.variables, .pattern = std::move(pattern), .selected = columns}),
        options_);
  }

  /// With one more than fit the page, if there is one. A resource stands where its first solution
  /// does.
  std::vector<FoundResource> main_resources() {
    const algebra::Expression main{query_.main};
    algebra::Pattern named{
        algebra::Filter{query_.pattern, {{algebra::Call{algebra::Function::is_iri, {main}}}}}};
    std::vector<algebra::OrderKey> order = query_.order;
    order.push_back({main});
    constexpr std::uint64_t last_offset = std::uint64_t{1} << 62U;
    const algebra::Slice slice{
        .offset = std::min(query_.page, last_offset / page_size_) * page_size_,
        .limit = std::uint64_t{page_size_} + 1};
    std::vector<FoundResource> found;
    for (const Solution& solution : select_distinct(
             {algebra::OrderBy{std::move(named), std::move(order)}}, {query_.main}, slice)) {
      found.push_back({*solution.values().front()});
    }
    return found;
  }

  void fill_trees(std::vector<FoundResource>& resources) {
    algebra::Values values{{query_.main}};
    std::unordered_map<Term, FoundResource*> by_resource;
    for (FoundResource& found : resources) {
      values.rows.push_back({found.resource});
      by_resource[found.resource] = &found;
    }
    planner::VariableSet read{query_.main};
    for (const algebra::TriplePattern& triple : query_.tree) {
      for (const algebra::PatternTerm* term : terms_of(triple)) {
        for_each_variable(*term, [&](Variable variable) { read.add(variable); });
      }
    }
    std::unordered_set<Quad> given;
    for (const Solution& solution :
         select_distinct({algebra::Join{{{std::move(values)}, query_.pattern}}}, read.list())) {
      const auto value_of = [&](const algebra::PatternTerm& term) -> std::optional<Term> {
        const auto* variable = std::get_if<Variable>(&term);
        return variable != nullptr
                   ? solution.values()[std::ranges::find(read, *variable) - read.begin()]
                   : std::get<Term>(term);
      };
      FoundResource& found = *by_resource.at(*value_of(query_.main));
      for (const algebra::TriplePattern& triple : query_.tree) {
        const auto [subject, predicate, object] = std::tuple(
            value_of(triple.subject), value_of(triple.predicate), value_of(triple.object));
        if (subject && predicate && object && (subject->is_iri() || subject->is_blank_node()) &&
            predicate->is_iri() &&
            given.insert({*subject, *predicate, *object, found.resource}).second) {
          found.statements.push_back({*subject, *predicate, *object});
        }
      }
    }
  }

  bool is_shown_value(const Term& term) {
    return visibility_.is_value(term) && visibility_.shows(term);
  }

  bool is_shown_part(const Term& term) {
    return (visibility_.is_value(term) || visibility_.is_tag(term)) && visibility_.shows(term);
  }

  /// The nodes behind a statement that has a content, or else its object.
  std::vector<Term> nodes_behind(const Triple& statement) {
    std::vector<Term> nodes;
    for (const Term& property : ontology_.subproperties(statement.predicate)) {
      for (const Term& object : ontology_.objects(statement.subject, property)) {
        if (object == statement.object ||
            (visibility_.is_value(object) && visibility_.content_of(object) == statement.object)) {
          nodes.push_back(object);
        }
      }
    }
    return nodes.empty() ? std::vector{statement.object} : nodes;
  }

  void add_visible(const Term& subject, const Term& property, std::vector<Triple>& statements) {
    for (Term& object : ontology_.objects(subject, property)) {
      statements.push_back({subject, property, std::move(object)});
    }
  }

  /// Puts the statements in the schema of the results, and gives their subjects their classes.
  void complete(FoundResource& found) {
    std::vector<Triple> statements;
    std::unordered_set<Term> described{found.resource};
    for (const Triple& statement : found.statements) {
      if (result_schema_ == ValueSchema::simple) {
        if (!is_shown_part(statement.subject)) {
          described.insert(statement.subject);
          statements.push_back(
              {statement.subject, statement.predicate,
               is_shown_value(statement.object)
                   ? visibility_.content_of(statement.object).value_or(statement.object)
                   : statement.object});
        }
        continue;
      }
      described.insert(statement.subject);
      for (const Term& object : nodes_behind(statement)) {
        statements.push_back({statement.subject, statement.predicate, object});
        if (is_shown_value(object)) {
          described.insert(object);
          for (const Term& property : visibility_.roles().value) {
            add_visible(object, property, statements);
          }
          add_visible(object, terms().created, statements);
        }
      }
    }
    for (const Term& subject : described) {
      add_visible(subject, terms().type, statements);
    }
    sort_statements(statements);
    found.statements = std::move(statements);
  }

  exec::StopSignal stop_;
  SearchQuery query_;
  ValueSchema schema_;
  ValueSchema result_schema_;
  std::uint32_t page_size_;
  QueryOptions options_;
  Visibility visibility_;
  Ontology ontology_;
  std::shared_ptr<const GuardedSource> source_;
  Snapshot guarded_;
};

}  // namespace

std::optional<ValueSchema> value_schema_named(std::string_view name) {
  if (name != "simple" && name != "complex") {
    return std::nullopt;
  }
  return name == "simple" ? ValueSchema::simple : ValueSchema::complex;
}

Page find_page(const Snapshot& snapshot, std::string_view query, const SearchOptions& options) {
  if (options.page_size == 0) {
    throw RequestError("a page has room for one resource at least");
  }
  return PageFinder(snapshot, query, options).find();
}

}  // namespace quadrille::search
