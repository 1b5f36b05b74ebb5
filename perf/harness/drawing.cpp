#include "perf/harness/drawing.hpp"

#include <algorithm>

#include <fmt/core.h>
#include <xxhash.h>

#include "perf/harness/new_product.hpp"

namespace quadrille::perf {
namespace {

/// Keeps a sixteenth of a large set, and the same one on every system.
constexpr const char* thinned = R"( FILTER(STRSTARTS(MD5(STR(?value)), "0")))";

/// Tells apart the drawings of a run: by mix, by what is drawn, and by how often it has been.
std::uint64_t occasion_of(std::uint32_t mix_number, const std::string& name, std::uint64_t count) {
  return XXH3_64bits_withSeed(name.data(), name.size(), (count << 32U) + mix_number);
}

void replace_all(std::string& text, const std::string& placeholder, const std::string& value) {
  for (std::size_t at = text.find(placeholder); at != std::string::npos;
       at = text.find(placeholder, at + value.size())) {
    text.replace(at, placeholder.size(), value);
  }
}

}  // namespace

std::string Drawing::draw(ParameterKind kind) {
  switch (kind) {
    case ParameterKind::product:
      return one_of("?value a bsbm:Product");
    case ParameterKind::offer:
      return one_of(std::string("?value a bsbm:Offer") + thinned);
    case ParameterKind::review:
      return one_of(std::string("?value bsbm:reviewFor ?product") + thinned);
    case ParameterKind::producer:
      return one_of("?value a bsbm:Producer");
    case ParameterKind::vendor:
      return one_of("?value a bsbm:Vendor");
    case ParameterKind::reviewer:
      return one_of("?value a foaf:Person");
    case ParameterKind::country:
      // Through a person, so that countries are as likely as they are common.
      return random_.element(candidates_->of("?who ?value", "?who bsbm:country ?value"))[1];
    case ParameterKind::leaf_type:
      return leaf_type();
    case ParameterKind::subtype:
      return type_from_level(1);
    case ParameterKind::any_type:
      return type_from_level(0);
    case ParameterKind::feature:
      return feature();
    case ParameterKind::number:
      return std::to_string(random_.uniform({1, 500}));
    case ParameterKind::word:
      return word();
    case ParameterKind::today:
      return R"("2008-06-20T00:00:00"^^<http://www.w3.org/2001/XMLSchema#dateTime>)";
    case ParameterKind::first_month:
      return month_start(0);
    case ParameterKind::second_month:
      return month_start(1);
    case ParameterKind::third_month:
      return month_start(2);
    case ParameterKind::subject:
      return statement()[0];
    case ParameterKind::predicate:
      return statement()[1];
    case ParameterKind::object:
      return statement()[2];
    case ParameterKind::fresh:
      return fresh_iri();
    case ParameterKind::new_product:
      return new_product_triples(*this);
  }
  return {};
}

std::string Drawing::one_of(const std::string& pattern) {
  return random_.element(candidates_->of("?value", pattern))[0];
}

const std::string& Drawing::leaf_type() {
  if (leaf_type_.empty()) {
    leaf_type_ = random_.element(candidates_->type_levels().back());
  }
  return leaf_type_;
}

std::string Drawing::type_from_level(std::int64_t first) {
  const auto& levels = candidates_->type_levels();
  const std::int64_t last = std::ssize(levels) - 1;
  return random_.element(levels[random_.uniform({std::min(first, last), last})]);
}

std::string Drawing::feature() {
  const std::vector<CandidateRow>& all =
      candidates_->of("?value", "?product a " + leaf_type() + " ; bsbm:productFeature ?value");
  while (true) {
    const std::string& drawn = random_.element(all)[0];
    if (features_.insert(drawn).second || features_.size() == all.size()) {
      return drawn;
    }
  }
}

std::string Drawing::word() {
  const std::string label = lexical_form(one_of("?product a bsbm:Product ; rdfs:label ?value"));
  return label.substr(0, label.find(' '));
}

std::string Drawing::month_start(std::int64_t month) {
  constexpr std::int64_t month_days = 28;
  const std::vector<CandidateRow>& days =
      candidates_->of("?value", "?review bsbm:reviewFor ?product ; dc:date ?value");
  const std::int64_t last = std::ssize(days) - 1;
  if (!first_day_) {
    first_day_ = random_.uniform({0, std::max<std::int64_t>(last - 2 * month_days, 0)});
  }
  const std::string day = lexical_form(days[std::min(*first_day_ + month * month_days, last)][0]);
  return day.substr(0, day.find('Z'));
}

const CandidateRow& Drawing::statement() {
  if (statement_.empty()) {
    const std::string subject =
        one_of(std::string("?value a ?class FILTER(isIRI(?value))") + thinned);
    statement_ = random_.element(candidates_->of("?p ?o", subject + " ?p ?o FILTER(!isBlank(?o))"));
    statement_.insert(statement_.begin(), subject);
  }
  return statement_;
}

std::string Drawing::fresh_iri() {
  // The size of the data keeps it apart from what an earlier run has left there.
  const std::string size = lexical_form(one_of("{ SELECT (COUNT(*) AS ?value) { ?s ?p ?o } }"));
  const std::int64_t serial = random_.uniform({0, 999'999'999});
  return fmt::format("<http://example.org/new/{}-{:x}-{}>", size, occasion_, serial);
}

std::vector<Request> instantiate_mix(const Workload& workload, Candidates& candidates,
                                     std::uint64_t seed, std::uint32_t mix_number) {
  std::vector<Request> requests;
  std::vector<std::uint64_t> uses(workload.templates.size());
  for (const std::size_t index : workload.mix) {
    const RequestTemplate& form = workload.templates[index];
    Drawing drawing(candidates, seed, occasion_of(mix_number, form.name, uses[index]++));
    Request& request = requests.emplace_back(Request{form.text, form.is_update});
    for (const auto& [placeholder, kind, is_same_throughout_mix] : form.parameters) {
      Drawing mix_wide(candidates, seed, occasion_of(mix_number, placeholder, 0));
      replace_all(request.text, placeholder,
                  (is_same_throughout_mix ? mix_wide : drawing).draw(kind));
    }
  }
  return requests;
}

}  // namespace quadrille::perf
