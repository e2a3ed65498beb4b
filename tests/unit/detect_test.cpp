// The formats that detection tells apart, and the notes on its guesses.
#include "nearfar/io/system.hpp"
#include "reading.hpp"

namespace nearfar::testing {
namespace {

using TextPairs = std::vector<std::pair<std::string, std::string>>;

const Points three_sites{{0, 0}, {4, 0}, {1.5, 2}};

std::string point_feature(const std::string& position, const std::string& properties) {
  return R"({"type": "Feature", "properties": )" + properties +
         R"(, "geometry": {"type": "Point", "coordinates": )" + position + "}}";
}

TEST(Detection, JsonSequences) {
  for (const std::string between : {"\n", "\r\n\r\n", "\n\x1E", ",\n", ""}) {
    std::string text = between.ends_with('\x1E') ? "\x1E" : "";
    text.append(point_feature("[0, 0]", R"({"a": 5, "b": 6})")).append(between);
    text.append(R"({"type": "Point", "coordinates": [4, 0]})").append(between);
    text.append(R"({"n": 1, "y": 2, "x": 1.5})");
    EXPECT_EQ(points_in(text), three_sites) << text;
    EXPECT_EQ(properties_in(text), "a=5 b=6 ; ; n=1 ; ");
  }
  EXPECT_THAT(complaint_about("{\"x\": 1, \"y\": 2}\n{\"x\": 1}"), HasSubstr("line 2: this JSON"));
  EXPECT_THAT(complaint_about("{\"x\": 1, \"y\": 2}\n3 4"), HasSubstr("line 2: \"3 4\" stands"));
}

TEST(Detection, ListsAndArrays) {
  for (const std::string text :
       {"[[0, 0], [4, 0], [1.5, 2]]", "[\n [\n  0,\n  0\n ],\n [4, 0],\n[1.5, 2]\n]\n",
        "[(0, 0), (4, 0), (1.5, 2)]\n", "[(0, 0), (4, 0),\n (1.5, 2),]",
        "{{0, 0}, {4, 0}, {1.5, 2}};", "[[0.  0. ]\n [4.  0. ]\n [1.5 2. ]]",
        "points = np.array([[0, 0], [4, 0], [1.5, 2]])",
        R"([{"y": 0, "x": 0}, {"X": "4", "Y": "0"}, {"type": "school", "x": 1.5, "y": 2}])",
        R"j([{"at": "POINT (0 0)"}, {"at": {"type": "Point", "coordinates": [4, 0]}}, {"at": null},
             {"at": "POINT (1.5 2)"}])j",
        R"([["0", "0"], [4, 0], ["1.5", 2]])",
        R"j(["POINT (0 0)",
             "POINT (4 0)", "POINT (1.5 2)"])j",
        R"({"count": 3, "points": [[0, 0], [4, 0], [1.5, 2]]})"}) {
    EXPECT_EQ(points_in(text), three_sites) << text;
  }
  EXPECT_EQ(points_in("[[9, 0, 0], [9, 0, 4], [9, 2, 1.5]]", {.columns = {"3", "2"}}), three_sites);
  EXPECT_EQ(properties_in(R"([["a", 1, 2]])", {.columns = {"2", "3"}}), "column1=a ; ");
  EXPECT_EQ(points_in(R"([{"u": 1, "v": 2}, {"v": 4, "u": 3}])", {.columns = {"u", "v"}}),
            (Points{{1, 2}, {3, 4}}));
  EXPECT_THAT(complaint_about("[[0, 0],\n [1, 2, 3]]"), HasSubstr("line 2: the row has 3 numbers"));
  EXPECT_THAT(complaint_about("[[0, 0],\n [1, null]]"), HasSubstr("line 2: \"null\" stands"));
  EXPECT_THAT(complaint_about(R"([{"x": 1, "y": null}])"), HasSubstr("the key \"y\" holds"));
}

TEST(Detection, TwoPairsOnEachRowAreSegments) {
  const Segments two{{{0, 0}, {4, 0}}, {{1, 1}, {2, 3}}};
  for (const std::string text :
       {"[[0, 0], [4, 0]]\n[[1, 1], [2, 3]]", "[(0, 0), (4, 0)]\n[(1, 1), (2, 3)]",
        "[(0, 0), (4, 0),\n (1, 1), (2, 3)]", "[[[0, 0], [4, 0]], [[1, 1], [2, 3]]]",
        "[[0, 0, 4, 0], [1, 1, 2, 3]]"}) {
    EXPECT_EQ(segments_in(text), two) << text;
  }
  EXPECT_EQ(segments_in("[(0, 0), (4, 0)]"), Segments{two[0]});
  EXPECT_THAT(notes_on("[(0, 0), (4, 0)]"), HasSubstr("--sites points"));
  EXPECT_EQ(points_in("[(0, 0), (4, 0)]", {.sites = SiteKind::points}).size(), 2U);
  EXPECT_EQ(points_in("[[0, 0], [4, 0]]").size(), 2U);
  EXPECT_EQ(segments_in("[[0, 0], [4, 0]]", {.sites = SiteKind::segments}), Segments{two[0]});
}

TEST(Detection, WkbInHex) {
  const std::string little = "0101000000000000000000F83F0000000000000040";
  for (const std::string& text :
       {little, "\\x" + little, '"' + little + "\"\n", "id,geom\n7," + little,
        " id | the_geom\n----+------\n  7 | " + little + "\n(1 row)\n",
        std::string("00000000013ff80000000000004000000000000000"),
        std::string("01E9030000000000000000F83F00000000000000400000000000002240"),
        std::string("01010000A0110F0000000000000000F83F00000000000000400000000000002240")}) {
    EXPECT_EQ(points_in(text), (Points{{1.5, 2}})) << text;
  }
  EXPECT_EQ(properties_in("id\tg\n6\t\\N\n7\t" + little), "id=6 ; id=7 ; ");
  EXPECT_EQ(points_in("x,y,geom\n3,4," + little), (Points{{3, 4}}));
  EXPECT_EQ(io::parse("0101000000000000000000F87F000000000000F87F", "file").sites.record_count(),
            1U);

  std::string nest;
  for (int i = 0; i < 65; ++i) nest += "010700000001000000";
  for (const auto& [text, complaint] :
       TextPairs{{little + '\n' + little.substr(0, 30), "line 2: the WKB ends too soon"},
                 {little + "00", "bytes after the end"},
                 {little + "0", "odd number"},
                 {"0102000000FFFFFFFF", "ends too soon"},
                 {"010800000000000000", "the type 8"},
                 {"010500000001000000" + little, "the type 1"},
                 {nest, "more than 64 deep"}}) {
    EXPECT_THAT(complaint_about(text), HasSubstr(complaint));
  }
}

TEST(Detection, TriangleAndQhull) {
  const std::string node = "# corners\n3 2 0 1\n1 0 0 1\n2 4 0 1 # east\n3 1.5 2 0\n";
  EXPECT_EQ(points_in(node), three_sites);
  EXPECT_EQ(properties_in(node), "marker=1 ; marker=1 ; marker=0 ; ");
  EXPECT_THAT(notes_on(node), HasSubstr("Triangle"));
  EXPECT_EQ(segments_in(node, {.sites = SiteKind::segments}).size(), 4U);
  EXPECT_EQ(points_in("1 2 0 1\n1 5 6 1", {.columns = {"2", "3"}}), (Points{{2, 0}, {5, 6}}));
  EXPECT_EQ(segments_in("3 2 0 1\n1 0 0 1\n3 4 0 1\n2 1.5 2 0").size(), 4U);
  EXPECT_THAT(notes_on("4 2 0 1\n1 0 0 1\n2 4 0 1\n3 1.5 2 0"), HasSubstr("counts do not agree"));
  EXPECT_EQ(segments_in("3 2 0 0\n0 0 0\n1 4 0\n2 1.5 2\n1 0\n0 2 1\n0\n"),
            (Segments{{{1.5, 2}, {4, 0}}, {{0, 0}, {0, 0}}}));
  EXPECT_THAT(complaint_about("0 2 0 1\n1 0\n1 1 2\n0"), HasSubstr(".node file beside it"));

  EXPECT_EQ(points_in("2 rbox 3 D2\n3\n0 0\n4 0\n1.5 2\n"), three_sites);
  EXPECT_THAT(notes_on("2\n1\n0 0"), HasSubstr("Qhull"));
  EXPECT_THAT(complaint_about("2\n2\n0 0"), HasSubstr("line 1: the row has 1 number"));
  EXPECT_THAT(complaint_about("3\n1\n0 0 0"), HasSubstr("more than 2 dimensions"));
}

TEST(Detection, NamesWhatIsNotRead) {
  for (const auto& [text, name] :
       TextPairs{{"<osm>\n<node lat='1.5' lon='2.5'/>\n</osm>", "XML (OpenStreetMap)"},
                 {"<html><svg/></html>", "web page"},
                 {"<p x='1' y='2'/>", "XML"},
                 {"PK\3\4 xl/workbook.xml", "spreadsheet"},
                 {"PK\3\4 roads.shx", "ZIP archive of a Shapefile"},
                 {"\xD0\xCF\x11\xE0", "spreadsheet"},
                 {"%PDF-1.4\n1 0 obj", "PDF"},
                 {"AutoCAD Binary DXF\r\n", "binary DXF"},
                 {R"({"type": "Topology", "arcs": [[[0, 0]]]})", "TopoJSON"},
                 {"{'id': 7, 'n': 8, 'coordinates': (1, 2)}", "geometry among other numbers"}}) {
    EXPECT_THAT(complaint_about(text), HasSubstr(name));
  }
  EXPECT_EQ(points_in("<0, 0>\n<a 4> <b 0>\n<1.5 2>"), three_sites);
}

TEST(Detection, RowsThatStartAsComments) {
  for (const std::string text :
       {"name,x,y\n#1,0,0\n%2,4,0\n# a remark, or two,\nthird,1.5,2",
        "#,y,x\n1,0,0\n2,0,4\n3,2,1.5", "#id,x,y,z\n#1,0,0,5\n2,4,0,5\n3,1.5,2,5",
        "# saved today\n# y x\n0 0\n0 4\n2 1.5", "% y,x\n0 0\n0 4\n2 1.5"}) {
    EXPECT_EQ(points_in(text), three_sites) << text;
    EXPECT_THAT(notes_on(text), HasSubstr("header")) << text;
  }
  for (const std::string text : {"x,y\n#9,9\n0,0\n4,0\n1.5,2", "# x y\n0 0\n4 0\n1.5 2",
                                 "# y x\nx y\n0 0\n4 0\n1.5 2", "# y before x\n0 0\n4 0\n1.5 2"}) {
    EXPECT_EQ(points_in(text), three_sites) << text;
    EXPECT_EQ(notes_on(text), "") << text;
  }
  EXPECT_EQ(properties_in("#,y,x\n1,0,0"), "#=1 ; ");
  EXPECT_EQ(segments_in("# id x y\n0 0 1 1").size(), 1U);
  EXPECT_EQ(segments_in("# x y x y\n0 0 1 1").size(), 1U);
  EXPECT_EQ(segments_in("# y x\n0 1\n0 0 1 1")[0].start, (Point{0, 1}));
}

TEST(Detection, NumbersAsPeopleWriteThem) {
  const Points large{{1200.5, 3000}, {-1234567, 0.25}};
  for (const std::string text :
       {"x,y\n\"1,200.5\",\"3,000\"\n\"-1,234,567\",0.25", "y;x\n3.000;1.200,5\n0,25;-1.234.567",
        "x;y\n1 200,5;3\u202F000\n-1\u00A0234\u00A0567;0,25", "x,y\n1'200.5,3'000\n-1'234'567,.25",
        "x,y\n１２００．５,３０００\n－１２３４５６７,０．２５",
        "１２００．５ 3000\n駅１ -1234567 ０.25", "1.200,5;3.000\n-1.234.567;0,25",
        "\"1,200.5\",\"3,000\"\n\"-1,234,567\",0.25", "1'200.5 3'000\n-1'234'567 .25"}) {
    EXPECT_EQ(points_in(text), large) << text;
  }
  EXPECT_THAT(complaint_about("x;y\n1.200,5;0\n2.5;0"),
              HasSubstr("line 3: \"2.5\" and \"1.200,5\""));
  EXPECT_THAT(complaint_about("x;y\n1 20;0"), HasSubstr("needs a plain number"));
  EXPECT_EQ(points_in(",0,1\n0,0.0,0.0\n1,4.0,0.0\n2,1.5,2.0"), three_sites);
}

TEST(Detection, GuessesGetNotes) {
  for (const auto& [text, note] : TextPairs{
           {"", "no site"},
           {"x,y\n", "no site"},
           {"[]", "no site"},
           {"0,1\n0.0,0.0", "line 1: \"0,1\" is read as a site; if it is a header"},
           {"n,x,y\na,0,0\n,,\nb,1,1\n,,\n", "line 3: a row of only separators is skipped, so"},
           {"0;0\n;\n;\n1;1", "line 2: a row of only separators is skipped (2 in all)"},
           {"wkt\nPOINT (0 0)\n\"\"\nPOINT (1 1)", "line 3: a row of only separators"},
           {"x;y\n1,234;5", "read as a decimal comma"},
           {"(4000),7", "signs"},
           {"4000-,7", "signs"},
           {"x,y\n#DIV/0!,7", "line 2: \"#DIV/0!,7\" starts with a spreadsheet's error"},
           {"lat=1 lon=2", "whatever their labels"},
           {"1 200;3 000", "marks for thousands"},
           {point_feature("[0, 0]", R"({"v": [-Infinity], "w": NaN})"), "become null in \"v\""}}) {
    EXPECT_THAT(notes_on(text), HasSubstr(note)) << text;
  }
  EXPECT_EQ(properties_in(point_feature("[0, 0]", R"({"v": [-Infinity], "w": NaN})")),
            "v=[null] w=null ; ");
  for (const std::string text :
       {"x,y\n0,0\n\n1,1\n,\n", "x=1 y=2", "(3) (4)", "3-4", "0 1\n2 3", "100 200 300 400"}) {
    EXPECT_EQ(notes_on(text), "") << text;
  }
}

TEST(Encodings, AreGuessedWithANoteOrNamed) {
  const auto table = [](const std::string& name) { return "x,y,n\n0,0," + name + '\n'; };
  const std::string koi8 = "\xEF\xCD\xD3\xCB";
  for (const auto& [bytes, text] : TextPairs{
           {"\xC3\xEE\xF0\xEE\xE4\xF1\xEA\xE0\xFF \xE1\xEE\xEB\xFC\xED\xE8\xF6\xE0",
            "Городская больница"},
           {"\x8E\x73\x96\xAF\x91\x8D\x8D\x87\x91\xCC\x88\xE7\x8A\xD9\x82\xCC\x93\xFC\x8C\xFB\\",
            "市民総合体育館の入口\\"},
           {"\xC5rhus Troms\xF8 Malm\xF6",
            "Århus Tromsø Malmö"},  // which uchardet takes for IBM852
           {"Forl\xEC Cant\xF9", "Forlì Cantù"},
           {"Łódź caf\xE9", "Łódź café"}}) {
    EXPECT_EQ(properties_in(table(bytes)), "n=" + text + " ; ");
    EXPECT_THAT(notes_on(table(bytes)), HasSubstr("--encoding"));
  }
  EXPECT_THAT(notes_on(table("Łódź") + "1,1,\xA0"), HasSubstr("line 3"));
  EXPECT_EQ(properties_in(table(koi8), {.encoding = "koi8-r"}), "n=Омск ; ");
  EXPECT_EQ(notes_on(table(koi8), {.encoding = "koi8-r"}), "");
  EXPECT_EQ(properties_in(table("Омск"), {.fallback_encoding = "koi8-r"}), "n=Омск ; ");
  EXPECT_THAT(complaint_about(table(koi8), {.encoding = "UTF-8"}),
              HasSubstr("line 2 is not UTF-8"));
  EXPECT_THAT(complaint_about("\xEF\xBB\xBF", {.encoding = "koi8-r"}),
              HasSubstr("marked as UTF-8"));
  for (const char* name : {"klingon", "UTF-8//IGNORE"}) {
    EXPECT_THROW(io::parse("", "file", {.encoding = name}), InvalidOption);
  }
}

io::Dataset point_in_system(const std::string& name, const std::string& position = "[179, 89]") {
  return io::parse(R"({"type": "MultiPoint", "crs": {"type": "name", "properties": {"name": ")" +
                       name + R"("}}, "coordinates": [[0, 0], )" + position + "]}",
                   "file");
}

TEST(Systems, SpellingsAgree) {
  for (const char* name :
       {"EPSG:4326", "epsg:4326", "CRS84", "OGC:CRS84", "urn:ogc:def:crs:OGC:1.3:CRS84",
        "urn:ogc:def:crs:EPSG::4326", "urn:x-ogc:def:crs:EPSG:6.6:4326", "+init=epsg:4326",
        "http://www.opengis.net/def/crs/EPSG/0/4326",
        "http://www.opengis.net/def/crs/OGC/1.3/CRS84"}) {
    EXPECT_EQ(io::system_of(point_in_system(name)), "EPSG:4326") << name;
  }
  const io::Dataset mercator = io::parse("SRID=3857;POINT (1 2)\nPOINT (3 4)", "file");
  EXPECT_EQ(mercator.crs, R"({"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::3857"}})");
  EXPECT_EQ(io::parse("0101000020110F0000000000000000F83F0000000000000040", "file").crs,
            mercator.crs);
  EXPECT_EQ(io::parse("SRID=0;POINT (1 2)", "file").crs, "");
  EXPECT_NO_THROW(io::require_same_system(mercator, "a", io::parse("0 0", "file"), "b"));
  EXPECT_THAT(
      refusal_of([&] { io::require_same_system(mercator, "a", point_in_system("CRS84"), "b"); }),
      HasSubstr(R"(a has the coordinate system "EPSG:3857", and b has "EPSG:4326")"));
  EXPECT_THAT(complaint_about("SRID=3857;POINT (1 2)\nSRID=4326;POINT (3 4)"),
              HasSubstr(R"(line 2: this has the coordinate system "EPSG:4326")"));
}

TEST(Systems, TheDefaultBoxOfDegreesStaysOnTheGlobe) {
  const auto corner = [](const io::Dataset& source) {
    return io::within_globe(default_window(source.sites), source.sites, source).high;
  };
  for (const io::Dataset& source :
       {io::parse("lat,lon\n0,0\n89,179", "file"), point_in_system("CRS84"),
        point_in_system("EPSG:4269"), io::parse("SRID=4326;MULTIPOINT (0 0, 179 89)", "file"),
        io::parse(R"([{"lng": 0, "lat": 0}, {"lng": 179, "lat": 89}])", "file")}) {
    EXPECT_EQ(corner(source), (Point{180, 90}));
  }
  for (const io::Dataset& source :
       {io::parse("x,y\n0,0\n179,89", "file"), io::parse("lon,lat\n0,0\n181,89", "file"),
        point_in_system("EPSG:32633"), point_in_system("CRS84", "[179, 91]")}) {
    EXPECT_EQ(corner(source), default_window(source.sites).high);
  }
}

}  // namespace
}  // namespace nearfar::testing
