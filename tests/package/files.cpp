#include <iostream>
#include <nearfar/io/draw.hpp>
#include <nearfar/io/read.hpp>

int main() try {
  const nearfar::io::Dataset input = nearfar::io::read(std::cin, "standard input");
  nearfar::io::draw(std::cout, nearfar::nearest(input.sites),
                    {.format = nearfar::io::PictureFormat::pdf});
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
