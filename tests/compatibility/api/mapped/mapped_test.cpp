#include <quadrille/mapped.hpp>

#include "tests/compatibility/api/example.hpp"

namespace api {
namespace {

TEST(ApiMapped, AddressesAreRecognisedAndPrinted) {
  EXPECT_TRUE(mapped::is_address("sqlite:shop.sqlite"));
  EXPECT_FALSE(mapped::is_address("shop.db"));
  EXPECT_THAT(mapped::printable_address("postgresql://me:secret@db.example/shop"),
              Not(HasSubstr("secret")));
}

TEST(ApiMapped, AStoreBecomesADatabaseThatOpensAsAStore) {
  const ScratchDirectory scratch;
  const std::string address = "sqlite:" + (scratch / "shop.sqlite").string();
  const Snapshot snapshot =
      store_with(":a a :Book ; :copies 1 . :b a :Book ; :copies 2 .").snapshot();
  std::ostringstream mapping;
  const mapped::ExportReport report = mapped::export_to(
      snapshot, address, mapping, mapped::ExportOptions{.shards = {}, .stop = {}});
  EXPECT_EQ(report.statements, 4);
  EXPECT_EQ(report.tables, 1);
  EXPECT_EQ(report.others, 0);
  const Store database = mapped::open(address, Input::text(mapping.str()));
  EXPECT_THAT(all_in(database.find()),
              ::testing::UnorderedElementsAreArray(all_in(snapshot.find())));
  EXPECT_THROW(mapped::export_to(snapshot, address, mapping), RequestError);

  std::ostringstream direct;
  EXPECT_THAT(
      mapped::write_mapping(address, direct, mapped::MapOptions{.base = "http://shop.example/"}),
      IsEmpty());
  EXPECT_THAT(direct.str(), HasSubstr("http://shop.example/"));
  const Input by_default =
      Input::text(written_by([&](auto& out) { mapped::write_mapping(address, out); }));
  EXPECT_TRUE(mapped::open(address, by_default, {.mode = OpenMode::read_only})
                  .ask("ASK { ?book ?copies 2 }"));
}

}  // namespace
}  // namespace api
