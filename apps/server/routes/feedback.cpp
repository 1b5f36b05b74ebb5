#include "apps/server/routes/feedback.hpp"

#include <sstream>

#include "apps/server/routes/representation.hpp"

namespace quadrille::server {

void write_feedback(const http::Request& request, http::Response& response,
                    const Feedback& feedback) {
  if (const auto offer = acceptable_rdf_offer(request, Graphs::one)) {
    try {
      std::ostringstream text;
      feedback.write(text, offer->format);
      response.body(offer->media_type) << text.view();
      return;
    } catch (const RequestError&) {
      // Feedback quotes the client's statements, and only Turtle's family can hold all of those.
    }
  }
  feedback.write(response.body(media_type(RdfFormat::turtle)), RdfFormat::turtle);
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
