#pragma once

#include <array>

#include "datasets/statement_writer.hpp"

namespace quadrille::datasets {

inline constexpr Namespace owl{"owl", "http://www.w3.org/2002/07/owl#"};
inline constexpr Namespace campus{"campus", "http://example.org/campus/"};
inline constexpr std::array university_namespaces = {rdf, rdfs, xsd, owl, campus};

/// The classes and properties of the universities, within OWL 2 RL.
void write_university_ontology(StatementWriter& writer);

}  // namespace quadrille::datasets
