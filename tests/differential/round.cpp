#include "tests/differential/round.hpp"

#include <algorithm>

#include <gtest/gtest.h>

#include "parser/sparql/parse.hpp"
#include "tests/differential/reference/updates.hpp"

namespace quadrille::testing {
namespace {

std::string with_prologue(const std::string& text) {
  return std::string(generated_prologue) + text;
}

QueryOptions with_identity_function() {
  QueryOptions options;
  options.functions.emplace(reference::identity_function,
                            [](std::span<const Term> arguments) { return arguments.front(); });
  return options;
}

std::string with_constant(std::string text, const Term& constant) {
  for (std::size_t place = text.find(generated_parameter); place != std::string::npos;
       place = text.find(generated_parameter)) {
    text.replace(place, generated_parameter.size(), constant.to_string());
  }
  return text;
}

/// The term that a generated text denotes.
Term term_of(const std::string& text) {
  const algebra::Update update =
      sparql::parse_update(with_prologue("INSERT DATA { :s :p " + text + " }"), {});
  return std::get<algebra::InsertData>(update.operations.front()).quads.front().object;
}

std::string settings_of(const QueryOptions& options) {
  std::string text = options.union_default_graph ? "union default graph;" : "";
  for (const auto& [name, value] : options.parameters) {
    text += " $" + name + " = " + value.to_string() + ";";
  }
  for (const std::string& name : options.disabled_optimizations) {
    text += " no " + name + ";";
  }
  return text;
}

}  // namespace

void Coverage::add(const PlanNode& plan) {
  most_rows[plan.name] = std::max(most_rows[plan.name], plan.actual_rows.value_or(0));
  for (const PlanNode& input : plan.inputs) {
    add(input);
  }
}

Round::Round(std::uint64_t seed, const RoundSize& size, Coverage& coverage)
    : seed_(seed),
      size_(size),
      coverage_(coverage),
      choices_(seed),
      data_(choices_, size.most_subjects - choices_.below(size.most_subjects * 2 / 3)),
      requests_(choices_, data_),
      store_options_{
          .threads = choices_.among({true, false, false, false}) ? std::optional(1U) : std::nullopt,
          .page_rows = std::max(choices_.among({2U, 3U, 16U, 1024U, 4096U}), size.least_page_rows)},
      store_(Store::in_memory(store_options_)),
      history_("rows in a page: " + std::to_string(store_options_.page_rows) + "\n") {}

void Round::run() {
  load(choices_.among({60, 100, 100}));
  for (std::size_t change = 0; change <= size_.changes && !has_failed_; ++change) {
    if (change > 0) {
      choices_.percent(25) ? load(30) : update();
    }
    const Snapshot snapshot = store_.snapshot();
    check_content(snapshot);
    for (std::size_t count = 0; count < size_.queries && !has_failed_; ++count) {
      check_query(snapshot);
    }
  }
}

void Round::load(std::size_t share) {
  const std::string text = data_.document(share);
  const bool has_tables = choices_.percent(80);
  const LoadOptions options{.format = RdfFormat::trig,
                            .layout = has_tables ? Layout::automatic : Layout::none,
                            .minimum_table_rows = choices_.among({1U, 1U, 2U, 4U})};
  history_ +=
      text_of({"load, with tables of ",
               has_tables ? std::to_string(options.minimum_table_rows) : "no", " rows:\n", text});
  store_.load(Input::text(text), options);

  // The blank nodes of a document are its own.
  const auto own = [prefix = Term::blank_node().value()](const Term& term) {
    return term.is_blank_node() ? Term::blank_node(prefix + term.value()) : term;
  };
  read_rdf(Input::text(text), {.format = RdfFormat::trig}, [&](const Quad& quad) {
    model_.insert({own(quad.subject), quad.predicate, own(quad.object), quad.graph});
  });
}

void Round::update() {
  const std::string text = with_prologue(requests_.update());
  std::optional<reference::Model> expected;
  try {
    expected = updated(model_, sparql::parse_update(text, {}), size_.budget / 4);
  } catch (const reference::NoVerdict&) {
    return;
  }
  history_ += "update:\n" + text + "\n";
  try {
    store_.update(text, with_identity_function());
    if (!expected) {
      fail("the last update should have been refused");
    }
  } catch (const WriteRefusedError& error) {
    if (expected) {
      fail(std::string("the last update was refused: ") + error.what());
    }
  }
  model_ = expected.value_or(model_);
}

void Round::check_content(const Snapshot& snapshot) {
  reference::Model stored = model_of(snapshot);
  if (const std::optional<std::string> fault = difference(model_, stored)) {
    fail("the store has the wrong content\n" + *fault);
  }
  model_ = std::move(stored);
  datasets_.clear();
}

const reference::ActiveDataset& Round::dataset_for(const std::optional<Dataset>& clauses,
                                                   bool is_union) {
  if (clauses) {
    datasets_.erase("clauses");
  }
  const char* key = clauses ? "clauses" : is_union ? "union" : "plain";
  return datasets_.try_emplace(key, model_, clauses, is_union).first->second;
}

void Round::check_query(const Snapshot& snapshot) {
  const auto depth = static_cast<int>(choices_.below(size_.most_depth + 1));
  const std::string text = requests_.query(depth, choices_.percent(15));
  QueryOptions options = with_identity_function();
  options.union_default_graph = choices_.percent(12);
  const Term constant = term_of(choices_.percent(50) ? data_.subject() : data_.term());
  if (text.find(generated_parameter) != std::string::npos) {
    options.parameters.emplace(generated_parameter.substr(1), constant);
  }
  ++coverage_.generated;
  try {
    const algebra::Query query =
        sparql::parse_query(with_prologue(with_constant(text, constant)), {});
    const Answer expected = expected_answer(
        query, dataset_for(query.dataset, options.union_default_graph), size_.budget);
    ++coverage_.compared;
    coverage_.with_solutions += !expected.empty() && !expected.front().empty() ? 1 : 0;
    check_plans(snapshot, text, std::move(options), expected);
  } catch (const reference::NoVerdict&) {
    return;
  } catch (const std::exception& error) {
    fail(text_of({"query: ", text, "\nthrew: ", error.what(), "\n"}));
  }
}

void Round::check_plans(const Snapshot& snapshot, const std::string& text, QueryOptions options,
                        const Answer& expected) {
  const Query query(with_prologue(text));
  for (const std::size_t share_disabled : {0, choices_.among({20, 50, 100})}) {
    for (const std::string& name : optimizations()) {
      if (choices_.percent(share_disabled)) {
        options.disabled_optimizations.insert(name);
      }
    }
    if (const auto fault = difference(expected, actual_answer(snapshot, query, options))) {
      fail(text_of({"query: ", text, "\nsettings: ", settings_of(options), "\n", *fault,
                    snapshot.analyze(query, options).to_string()}));
      return;
    }
    if (choices_.percent(40)) {
      coverage_.add(snapshot.analyze(query, options));
    }
  }
}

void Round::fail(const std::string& message) {
  has_failed_ = true;
  ADD_FAILURE() << "seed " << seed_ << "\n" << message << "the store's history:\n" << history_;
}

}  // namespace quadrille::testing
