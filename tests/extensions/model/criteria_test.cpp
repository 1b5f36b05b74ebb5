#include "tests/extensions/model/companies.hpp"
#include "tests/extensions/model/expectations.hpp"
#include "tests/support/files.hpp"
#include "tests/support/server_process.hpp"

namespace quadrille::testing {
namespace {

using model::Expression;
using ::testing::FieldsAre;

template <typename Left, typename Right>
constexpr bool has_equality = requires(Left left, Right right) { left == right; };
template <typename Left, typename Right>
constexpr bool has_order = requires(Left left, Right right) { left < right; };

static_assert(has_order<Expression<int>, double> &&
              has_order<const char*, Expression<std::string>>);
static_assert(has_equality<Expression<Company>, Expression<Bank>>);
static_assert(!has_order<Expression<int>, std::string> && !has_equality<Expression<int>, bool>);
static_assert(!has_equality<Expression<std::string>, int>);
static_assert(!has_order<Expression<model::Date>, int>);
static_assert(!has_order<Expression<Company>, Expression<Company>>);
static_assert(!has_equality<Expression<Company>, Expression<Filing>>);

/// The parameter is whether the companies are behind a server.
class CriteriaTest : public ::testing::TestWithParam<bool> {
 public:
  model::EntityManager open() {
    if (!GetParam()) {
      return model::EntityManager(store_of(companies).snapshot());
    }
    const auto file = scratch.write("companies.ttl", "PREFIX : <http://example.org/>" + companies);
    server.emplace(QUADRILLE_PROGRAM, file.string());
    return model::EntityManager(Endpoint(server->url("/sparql")));
  }

  std::vector<std::string> ids(const model::Criteria& chosen) {
    std::vector<std::string> found;
    for (const Company* each : entities.list(chosen, company)) {
      found.push_back(each->id);
    }
    return found;
  }

  std::vector<std::string> ids(const model::Condition& condition) {
    return ids(model::Criteria(criteria).where(condition).order_by(label));
  }

  ScratchDirectory scratch;
  std::optional<ServerProcess> server;
  model::EntityManager entities = open();
  model::Criteria criteria;
  Expression<Company> company = criteria.from<Company>();
  Expression<std::string> label = company[&Company::label];
  Expression<int> founded = company[&Company::founded];
  Expression<int> locations = company[&Company::locations];
  Expression<Company> owner = company[&Company::owner];
};

TEST_P(CriteriaTest, LargeCompaniesFoundedAfter1950) {
  criteria.where(founded > 1950 && locations >= 10'000).order_by(founded);
  EXPECT_THAT(ids(criteria), ElementsAre("subs", "coffee"));
  EXPECT_THAT(rows_of(store_of(companies), criteria.query(label, founded).to_string()),
              ElementsAre("Coffee 1971", "Subs 1965"));
}

TEST_P(CriteriaTest, OrderingKeepsThoseWithoutTheKey) {
  EXPECT_THAT(ids(model::Criteria(criteria).order_by(founded)),
              ElementsAre("vault", "burgers", "subs", "coffee", "kiosk"));
  criteria.order_by_descending(founded);
  EXPECT_THAT(ids(criteria), ElementsAre("coffee", "subs", "burgers", "vault", "kiosk"));
  EXPECT_THAT(ids(criteria.offset(1).limit(2)), ElementsAre("subs", "burgers"));
}

TEST_P(CriteriaTest, Conditions) {
  EXPECT_THAT(ids(!is_present(founded)), ElementsAre("kiosk"));
  EXPECT_THAT(ids(!(founded > 1000)), ElementsAre("vault"));
  EXPECT_THAT(ids(founded < 1000 || locations == 1), ElementsAre("kiosk", "vault"));
  EXPECT_THAT(ids(locations / 2 + 1 == 5.5), ElementsAre("vault"));
  EXPECT_THAT(ids(label == "Subs"), ElementsAre("subs"));
  EXPECT_THAT(ids(label == "\" || true || \""), IsEmpty());
  EXPECT_THAT(ids(contains(label, "ul")), ElementsAre("vault"));
  EXPECT_THAT(ids(starts_with(lower_case(label), "k") || matches(label, "E$", "i")),
              ElementsAre("coffee", "kiosk"));
  EXPECT_THAT(ids(ends_with(label, "s") && length(label) != 4), ElementsAre("burgers"));
  EXPECT_THAT(ids(is_one_of(founded, std::vector{987, 1965})), ElementsAre("subs", "vault"));
}

TEST_P(CriteriaTest, Paths) {
  EXPECT_THAT(ids(owner[&Company::owner][&Company::label] == "Vault"), ElementsAre("kiosk"));
  EXPECT_THAT(ids(has_key(owner, "vault")), ElementsAre("coffee", "subs"));
  EXPECT_THAT(ids(!is_present(owner[&Company::label])), ElementsAre("burgers", "vault"));
  EXPECT_THAT(ids(length(company[&Company::tags]) == 4), ElementsAre("burgers", "coffee"));
  EXPECT_THAT(ids(company[&Company::offices][&Office::floors] > 1), ElementsAre("burgers"));
  EXPECT_EQ(entities.find<Company>("burgers")->offices.size(), 2);
}

TEST_P(CriteriaTest, SeveralRoots) {
  const auto bank = criteria.from<Bank>();
  criteria.where(owner == bank).order_by(label);
  const Company* coffee = entities.find<Company>("coffee");
  EXPECT_THAT(entities.select(criteria, company, bank[&Bank::reserve] * 2),
              ElementsAre(FieldsAre(coffee, 3.0), FieldsAre(entities.find<Company>("subs"), 3.0)));
  EXPECT_THAT(entities.select(criteria.distinct(), bank), ElementsAre(FieldsAre(coffee->owner)));
  EXPECT_THROW(entities.list(model::Criteria(), company), RequestError);
}

TEST_P(CriteriaTest, Aggregates) {
  EXPECT_THAT(entities.select(criteria, count(company), count(founded), count_distinct(owner),
                              least(founded), greatest(label), sum(founded), average(founded)),
              ElementsAre(FieldsAre(5, 4, 2, 987, "Vault", 6863, 1715.75)));
  criteria.where(count(company) > 1).order_by_descending(sum(locations));
  EXPECT_THAT(entities.select(criteria, owner[&Company::label], sum(locations)),
              ElementsAre(FieldsAre("Vault", 42'000), FieldsAre(std::nullopt, 38'009)));
}

TEST_P(CriteriaTest, AnOrderDoesNotSplitGroups) {
  criteria.where(is_present(owner)).order_by(owner[&Company::label]);
  EXPECT_THAT(entities.select(criteria, owner, count(company)),
              ElementsAre(FieldsAre(::testing::_, 1), FieldsAre(::testing::_, 2)));
  EXPECT_THROW(entities.select(criteria.order_by(founded), owner, count(company)), RequestError);
}

TEST(CriteriaValues, ADateIsComparedWithoutItsZoneAndARegexIsChecked) {
  model::EntityManager entities(
      store_of(R"(<http://example.org/filing/a/1> a :Filing ; :late false ;
      :due "2020-01-01+05:00"^^<http://www.w3.org/2001/XMLSchema#date> .)")
          .snapshot());
  model::Criteria criteria;
  const auto filing = criteria.from<Filing>();
  criteria.where(filing[&Filing::due] == std::chrono::year(2020) / 1 / 1);
  EXPECT_EQ(entities.list(criteria, filing).size(), 1);
  EXPECT_THROW(entities.list(criteria.where(matches(iri_of(filing), "(")), filing), RequestError);
}

INSTANTIATE_TEST_SUITE_P(Local, CriteriaTest, ::testing::Values(false));
INSTANTIATE_TEST_SUITE_P(Remote, CriteriaTest, ::testing::Values(true));

}  // namespace
}  // namespace quadrille::testing
