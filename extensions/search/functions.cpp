// What linking the library adds to every query and every commit.

#include "extensions/search/dates/historical_date.hpp"
#include "extensions/search/text/index_keeper.hpp"
#include "extensions/search/text/scoring.hpp"
#include "extensions/search/vocabulary/terms.hpp"
#include "planner/analysis/linked_functions.hpp"
#include "quadrille/error.hpp"

namespace quadrille::search {
namespace {

using Evaluation = planner::LinkedFunction::Evaluation;
using Arguments = std::span<const rdf::Value>;
using Outcome = std::optional<rdf::Value>;

/// A function of a text and a query, which is prepared once for as long as it stays the same.
template <typename Prepared>
Evaluation on_words(std::function<Prepared(TextQuery)> prepare,
                    rdf::Value (*apply)(const Prepared&, const Words&)) {
  return [prepare, apply, asked = std::string(),
          prepared = std::optional<Prepared>()](Arguments arguments) mutable -> Outcome {
    if (!rdf::is_text(arguments[0].type()) || !rdf::is_text(arguments[1].type())) {
      return std::nullopt;
    }
    if (!prepared || asked != arguments[1].text()) {
      prepared = prepare(TextQuery::parse(arguments[1].text()));
      asked = arguments[1].text();
    }
    return apply(*prepared, words_of(arguments[0].text()));
  };
}

Evaluation bind_match_text(const storage::State& /*state*/) {
  return on_words<TextQuery>(std::identity(), [](const TextQuery& query, const Words& words) {
    return rdf::Value::boolean(query.matches(words));
  });
}

Evaluation bind_text_score(const storage::State& state) {
  const auto prepare = [&state](TextQuery query) {
    TextIndex index(state);
    return Scorer(std::move(query), index);
  };
  return on_words<Scorer>(prepare, [](const Scorer& scorer, const Words& words) {
    return rdf::Value::float64(scorer.score(words));
  });
}

std::optional<std::vector<Id>> look_up_words(const storage::State& state, const Term* property,
                                             const Term& argument,
                                             const std::function<void()>& poll) {
  if (!rdf::is_text(rdf::Value::of(rdf::view_of(argument)).type())) {
    return std::nullopt;
  }
  const TextQuery query = TextQuery::parse(argument.value());
  TextIndex index(state);
  return index.covers(property) ? index.search(query, poll) : std::nullopt;
}

/// Stands for a test of the stretch of the text that the tag covers. The text may be given as its
/// literal or as its node.
algebra::Expression expand_match_in_standoff(std::vector<algebra::Expression> arguments,
                                             algebra::VariableTable& variables) {
  using algebra::Call;
  using algebra::Expression;
  using algebra::Function;
  const auto* given_tag = std::get_if<algebra::Variable>(&arguments[1].node);
  if (given_tag == nullptr && !std::holds_alternative<Term>(arguments[1].node)) {
    throw RequestError("the tag of qd:matchTextInStandoff must be a variable or an IRI");
  }
  const algebra::PatternTerm tag =
      given_tag != nullptr ? algebra::PatternTerm(*given_tag) : std::get<Term>(arguments[1].node);
  const algebra::Variable node = variables.hidden("node");
  const algebra::Variable text = variables.hidden("text");
  const algebra::Variable start = variables.hidden("start");
  const algebra::Variable end = variables.hidden("end");
  algebra::Pattern tagged{algebra::Basic{{{node, terms().has_tag, tag},
                                          {node, terms().value, text},
                                          {tag, terms().start, start},
                                          {tag, terms().end, end}}}};
  const Expression stretch =
      call_of(Function::substr, {{text},
                                 call_of(Function::add, {{start}, {Term::literal(1)}}),
                                 call_of(Function::subtract, {{end}, {start}})});
  std::vector<Expression> conditions{
      call_of(Function::logical_or, {call_of(Function::same_term, {arguments[0], {text}}),
                                     call_of(Function::same_term, {arguments[0], {node}})}),
      {algebra::IriCall{std::string(match_text_function), {stretch, arguments[2]}}}};
  Expression exists{
      algebra::Exists{algebra::Pattern{algebra::Filter{std::move(tagged), std::move(conditions)}}}};
  // Without a value, the tag would stand for any.
  return given_tag == nullptr
             ? exists
             : call_of(Function::logical_and,
                       {call_of(Function::bound, {arguments[1]}), std::move(exists)});
}

template <Outcome (*Apply)(const HistoricalDate&, Arguments)>
Evaluation bind_on_date(const storage::State& /*state*/) {
  return [](Arguments arguments) {
    const std::optional<HistoricalDate> date = HistoricalDate::of(arguments[0]);
    return date ? Apply(*date, arguments) : std::nullopt;
  };
}

Outcome to_calendar(const HistoricalDate& date, Arguments arguments) {
  const std::optional<Calendar> calendar = arguments[1].type() == rdf::ValueType::string
                                               ? calendar_named(arguments[1].text())
                                               : std::nullopt;
  std::optional<std::string> text =
      calendar ? HistoricalDate{*calendar, date.days}.to_string() : std::nullopt;
  return text ? Outcome(rdf::Value::owning(
                    Term::typed_literal(std::move(*text), std::string(date_datatype))))
              : std::nullopt;
}

Outcome calendar_of(const HistoricalDate& date, Arguments /*arguments*/) {
  return rdf::Value::string(std::string(name_of(date.calendar)));
}

Outcome first_day(const HistoricalDate& date, Arguments /*arguments*/) {
  return rdf::Value::integer(date.days.first);
}

Outcome last_day(const HistoricalDate& date, Arguments /*arguments*/) {
  return rdf::Value::integer(date.days.last);
}

bool enlist_search() noexcept {
  static const IndexKeeper keeper;
  engine::Deriver::enlist(storage::RecordNumber::text_index, keeper);
  rdf::enlist_range_datatype(date_datatype, days_of);
  for (const planner::LinkedFunction& function : std::initializer_list<planner::LinkedFunction>{
           {.iri = match_text_function,
         .arguments = 2,
         .bind = bind_match_text,
         .look_up = look_up_words},
           {text_score_function, 2, bind_text_score},
           {.iri = match_in_standoff_function, .arguments = 3, .expand = expand_match_in_standoff},
           {to_calendar_function, 2, bind_on_date<to_calendar>},
           {calendar_function, 1, bind_on_date<calendar_of>},
           {"urn:quadrille:firstDay", 1, bind_on_date<first_day>},
           {"urn:quadrille:lastDay", 1, bind_on_date<last_day>}}) {
    planner::enlist_function(function);
  }
  return true;
}

}  // namespace

/// The linker is told to keep this, and with it this file.
extern "C" const bool quadrille_search_is_linked = enlist_search();

}  // namespace quadrille::search
