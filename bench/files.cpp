// From file to file, as the tool is used.
#include <fmt/os.h>

#include <cstdlib>

#include "nearfar/io/read.hpp"
#include "ours.hpp"

namespace nearfar::bench {
namespace {

/// A million uniform points, below a header or with none.
std::string uniform_file(bool as_table) {
  const std::string path =
      NEARFAR_SCRATCH + std::string(as_table ? "/uniform.csv" : "/uniform.txt");
  auto file = fmt::output_file(path);
  if (as_table) file.print("x,y\n");
  for (const Point p : testing::make_points("uniform", million))
    file.print("{}{}{}\n", p.x, as_table ? ',' : ' ', p.y);
  return path;
}

Runner reading(const std::string& name, bool as_table, unsigned threads) {
  return {name, [=]() -> Work {
            return [threads, path = uniform_file(as_table)] {
              std::size_t count = 0;
              with_control({.threads = threads}, [&] { count = io::read(path).sites.size(); });
              return count;
            };
          }};
}

/// The output goes to the null device, so that the figure is not that of a disk.
Runner tool(const std::string& name, const std::string& words) {
  return {name, [=]() -> Work {
            const std::string command =
                fmt::format("'{}' {} '{}' >/dev/null", NEARFAR_TOOL, words, uniform_file(false));
            return [=] {
              if (std::system(command.c_str()) != 0) throw Error("the tool failed");
              return million;
            };
          }};
}

}  // namespace

void add_file_races() {
  race("files/read", "", 7,
       {ours("building", points_of("uniform", million)), reading("rows", false, 1),
        reading("rows on two threads", false, 2), reading("a table", true, 1),
        reading("a table on two threads", true, 2)});
  for (const std::string job :
       {"cells --format geojson", "cells --format wkt", "diagram --format json"}) {
    race("files/tool/" + job, "", 5,
         {tool("two threads", job + " --threads 2"), tool("one thread", job + " --threads 1")});
  }
  weigh("files/memory", "220 MB", {tool("the tool", "--format json")});
}

}  // namespace nearfar::bench
