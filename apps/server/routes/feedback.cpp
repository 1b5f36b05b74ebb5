#include "apps/server/routes/feedback.hpp"

#include <sstream>

#include "apps/server/routes/representation.hpp"

namespace quadrille::server {
namespace {

void write_as_accepted(const http::Request& request, http::Response& response,
                       const std::function<void(std::ostream&, RdfFormat)>& write) {
  if (const auto offer = acceptable_rdf_offer(request, Graphs::one)) {
    try {
      std::ostringstream text;
      write(text, offer->format);
      response.body(offer->media_type) << text.view();
      return;
    } catch (const RequestError&) {
      // Feedback quotes the client's statements, and only Turtle's family can hold all of those.
    }
  }
  write(response.body(media_type(RdfFormat::turtle)), RdfFormat::turtle);
}

}  // namespace

void write_feedback(const http::Request& request, http::Response& response,
                    const Feedback& feedback) {
  write_as_accepted(request, response,
                    [&](std::ostream& out, RdfFormat format) { feedback.write(out, format); });
}

void write_refusal(const http::Request& request, http::Response& response, std::string_view cause) {
  const Input message = Input::text(
      "PREFIX fb: <http://ontoaccess.org/feedback/>\n"
      "PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>\n"
      "[] a fb:FeedbackMessage ; fb:hasFeedback [ fb:action fb:Abort ; fb:level fb:Fatal ; "
      "rdfs:comment " +
      Term::literal(std::string(cause)).to_string() + " ] .");
  write_as_accepted(request, response, [&](std::ostream& out, RdfFormat format) {
    convert_rdf(message, {.format = RdfFormat::turtle}, out, format);
  });
}

void acknowledge_write(const http::Request& request, http::Response& response,
                       const Feedback& feedback) {
  if (!feedback.findings.empty()) {
    write_feedback(request, response, feedback);
  } else if (response.status == http::Status::ok) {
    response.status = http::Status::no_content;
  }
}

}  // namespace quadrille::server
