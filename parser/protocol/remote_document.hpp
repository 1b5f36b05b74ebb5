#pragma once

#include "parser/remote/download.hpp"
#include "quadrille/input.hpp"

namespace quadrille::protocol {

/// Makes a request ask for RDF in any syntax that is read, and first those that keep graphs.
remote::Request asking_for_dataset(remote::Request request);
/// Makes it send a CONSTRUCT or a DESCRIBE, and ask first for the syntax that is read fastest.
remote::Request asking_for_graph(remote::Request request, std::string_view query);

/// How to read an answer: against its address, in the syntax that its media type names. Where that
/// names none, as `text/plain` does not, the address and the content decide.
ReadOptions read_options_for(const remote::Download& download);

}  // namespace quadrille::protocol
