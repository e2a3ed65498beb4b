#include "commands.hpp"

#include <ostream>

#include "nearfar/io/write.hpp"

namespace nearfar::cli {
namespace {

void write_summary(std::ostream& out, const Diagram& diagram, const Job& job) {
  out << R"({"sites": )" << diagram.sites().size() << R"(, "vertices": )"
      << diagram.vertices().size() << R"(, "edges": )" << diagram.edges().size() << R"(, "faces": )"
      << diagram.faces().size() << R"(, "threads": )"
      << usable_threads(job.arguments().building.threads) << R"(, "read_seconds": )"
      << job.read_seconds() << R"(, "build_seconds": )" << job.build_seconds() << "}\n";
}

}  // namespace

void run_diagram(Job& job) {
  const Diagram diagram = job.build(job.arguments().mode);
  job.write([&](std::ostream& out, Format format) {
    if (format == Format::text) {
      io::write_text(out, diagram, {.precision = job.arguments().precision});
    } else if (format == Format::json) {
      io::write_json(out, diagram);
    } else {
      write_summary(out, diagram, job);
    }
  });
}

void run_triangulate(Job& job) {
  const std::vector<Triangle> triangles = triangulate(job.build(job.arguments().mode));
  job.write([&](std::ostream& out, Format) { io::write_text(out, triangles); });
}

}  // namespace nearfar::cli
