#include <gmock/gmock.h>

#include "tests/parser/rdf/reading.hpp"
#include "tests/support/files.hpp"
#include "tests/support/manifest.hpp"

namespace quadrille::testing {
namespace {

using ::testing::ElementsAre;

constexpr const char* kettle_turtle = "@prefix : <a:> . :s :p 'é' .";
constexpr const char* kettle_xml =
    "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='a:'>"
    "<r:Description r:about='a:s' xmlns:a='a:' a:p='é'/></r:RDF>";
constexpr const char* kettle_json = R"({"@id": "a:s", "a:p": "é"})";

TEST(FormatDetection, TheContentWinsOverAMisleadingName) {
  const std::vector<Quad> expected = read_quads(Input::text(kettle_turtle));
  for (const char* text :
       {kettle_turtle, "<a:s> <a:p> \"é\" .", "{ <a:s> <a:p> 'é' }", kettle_xml, kettle_json}) {
    for (const char* name :
         {"a.owl", "a.RDF", "a.xml", "a.txt", "a", "a.json", "a.jsonld", "a.trig"}) {
      EXPECT_EQ(read_quads(Input::text(text, name)), expected) << name << ": " << text;
    }
  }
}

TEST(FormatDetection, BrokenMarkupGetsTheErrorOfItsOwnSyntax) {
  for (const auto& [text, name] :
       {std::pair{"<rdf:RDF><a/>", "a.rdf"}, {"{ @id: 1 }", "a.jsonld"}}) {
    EXPECT_EQ(syntax::DocumentReader(Input::text(text, name), {}, 64).format(),
              rdf_format_of_file(name));
    EXPECT_THROW(read_quads(Input::text(text, name)), SyntaxError);
  }
}

TEST(FormatDetection, ANamelessDocumentMayTurnToTurtleOrQuadsAnywhere) {
  EXPECT_EQ(read_quads(Input::text("#" + std::string(100'000, '-') + "\n" + kettle_turtle)).size(),
            1);
  std::string lines;
  for (int count = 0; count < 20; ++count) {
    lines += "_:b <a:p> \"" + std::to_string(count) + "\" .\n";
  }
  for (const char* rest :
       {"@prefix : <a:> .\n_:b :p [] .\n", "_:b a [] .\n_:b <a:q> [] .\n",
        "_:b <a:p> 1 ;\n<a:q> 2 .\n", "_:b <a:p> \"\"\"x .\n<a:s> <a:p> <a:o> .\n<\"\"\" .\n",
        "<a:g> { _:b <a:p> 1 .\n<a:s> <a:p> <a:o> .\n}\n", "BASE <http://e/>\n<s> <p> _:b .\n",
        "_:b\n<a:p> 1 .", "_:b <a:p> <a:o> <a:g> .\n"}) {
    for (const std::string& text : {lines + rest, (lines + rest).append("\n").append(lines)}) {
      const bool is_nquads = std::string_view(rest).ends_with("<a:g> .\n");
      const auto expected =
          read_quads(Input::text(text), {is_nquads ? RdfFormat::nquads : RdfFormat::trig});
      for (const std::size_t chunk_bytes : chunk_sizes) {
        ASSERT_TRUE(same_dataset(read_in_chunks(Input::text(text), {}, chunk_bytes), expected))
            << chunk_bytes;
      }
    }
  }
}

TEST(FormatDetection, AQuotedTripleOfRdfStarIsOneNodeInItsDocument) {
  const std::string text =
      "PREFIX : <a:> << :s :p 'x'@EN >> :q 1 . :s :p 'x'@en {| :q 2 |} . :t :r << << :s :p 'x'@en "
      ">> :q 1 >> .";
  const auto expected = read_quads(
      Input::text("PREFIX : <a:> :s :p 'x'@en ~ _:r . _:r :q 1, 2 . :t :r << _:r :q 1 >> ."));
  for (const char* name : {"a.ttls", "a.trigs"}) {
    for (const std::size_t chunk_bytes : chunk_sizes) {
      EXPECT_TRUE(same_dataset(read_in_chunks(Input::text(text, name), {}, chunk_bytes), expected));
    }
  }
  EXPECT_FALSE(same_dataset(read_quads(Input::text(text, "a.ttl")), expected));
}

TEST(Folders, GiveTheirDocumentsInOrderEachWithItsOwnBaseAndNodes) {
  ScratchDirectory folder;
  for (const char* name : {"b", ".git"}) {
    std::filesystem::create_directory(folder / name);
  }
  std::filesystem::create_directory_symlink(folder.path(), folder / "loop");
  for (const char* name : {"c.TTL", "b/z.n3", "a.txt", ".git/x.ttl", "c.ttl.bak"}) {
    folder.write(name, "_:b <a:in> <> .");
  }
  folder.write("pom.xml", "<?xml version='1.0'?><project/>");
  folder.write("README", "# Data\nSee a.txt.");
  folder.write("package.json", R"({"name": "x"})");

  std::vector<Quad> quads;
  const ReadReport report = read_rdf(Input::file(folder.path()), {.keep_blank_node_labels = true},
                                     [&](const Quad& quad) { quads.push_back(quad); });
  ASSERT_EQ(quads.size(), 3);
  EXPECT_THAT(
      (std::vector{quads[0].object.value(), quads[1].object.value(), quads[2].object.value()}),
      ElementsAre(file_iri(folder / "a.txt"), file_iri(folder / "b/z.n3"),
                  file_iri(folder / "c.TTL")));
  EXPECT_NE(quads[0].subject, quads[1].subject);
  EXPECT_THAT(report.omissions.passed_over,
              ElementsAre(folder / ".git", folder / "README", folder / "c.ttl.bak", folder / "loop",
                          folder / "package.json", folder / "pom.xml"));

  const auto xml = folder.write("d.xml", kettle_xml);
  const auto json = folder.write("e.json", kettle_json);
  EXPECT_THAT(list_folder(folder.path()).documents, ::testing::IsSupersetOf({xml, json}));
}

}  // namespace
}  // namespace quadrille::testing
