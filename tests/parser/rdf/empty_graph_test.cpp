#include <sstream>

#include <gmock/gmock.h>

#include "quadrille/output.hpp"

namespace quadrille::testing {
namespace {

std::string trig_converted_to(RdfFormat format, const std::string& trig) {
  std::ostringstream out;
  convert_rdf(Input::text(trig), {.format = RdfFormat::trig}, out, format);
  return out.str();
}

TEST(EmptyGraph, SurvivesAConversionToTrig) {
  const std::string once = trig_converted_to(
      RdfFormat::trig, "<urn:first> {} <urn:full> { <urn:s> <urn:p> 1 } GRAPH <urn:last> {}");
  for (const std::string& text : {once, trig_converted_to(RdfFormat::trig, once)}) {
    for (const char* name : {"<urn:first>", "<urn:full>", "<urn:last>"}) {
      EXPECT_THAT(text, ::testing::HasSubstr(name));
      EXPECT_EQ(text.find(name), text.rfind(name)) << text;
    }
  }
}

TEST(EmptyGraph, IsLeftOutOfASyntaxThatCannotSayIt) {
  for (const RdfFormat format : {RdfFormat::nquads, RdfFormat::turtle}) {
    EXPECT_EQ(trig_converted_to(format, "<urn:empty> {}"), "");
  }
}

}  // namespace
}  // namespace quadrille::testing
