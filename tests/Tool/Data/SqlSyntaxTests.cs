using Microsoft.SqlServer.TransactSql.ScriptDom;
using Survival.Functional.Data;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

/// <summary>The queries are valid. SQL Server's are judged by Microsoft's own parser.</summary>
public sealed class SqlSyntaxTests
{
    private const string Trial = """
        CREATE TABLE trial AS SELECT * FROM (VALUES (1, 1, 'A', 'f', 1, 1, 2.5::DOUBLE), (1, 1, 'A', 'm', 1, 2, 1)) AS v(time, event, arm, sex, site, ward, w)
        """;

    [Fact]
    public void Several_group_and_cluster_columns_are_each_a_key()
    {
        using var connection = Database(Trial);
        var query = SqlTally.Query(new("trial"), new() { Group = "arm,sex", Cluster = "site,ward" });
        Assert.Equal(
            ["time", "event", "arm", "sex", "site", "ward"],
            connection.Query(query, result => Enumerable.Range(0, 6).Select(result.GetName).ToArray()));
    }

    [Theory]
    [InlineData(SqlDialect.SqlServer, true)]
    [InlineData(SqlDialect.Standard, false)]
    public void Only_its_own_dialect_is_valid_on_SQL_Server(SqlDialect dialect, bool isValid)
    {
        var table = new SqlTable("trial") { Dialect = dialect };
        var parameters = new SqlParameters(table, "@");
        var weight = new SqlColumn(table, "w", SqlKind.Double);
        var withCodes = new CountQuery(table, [new(table, "time", SqlKind.Whole)], [], weight, parameters) { MissingWeights = [999] };
        string[] queries = [SqlTally.Query(table, new() { Weight = "w" }), withCodes.Text, table.First(10, "t.id FROM trial AS t")];
        Assert.All(queries, query => Assert.Equal(isValid, Parses(query)));
    }

    private static bool Parses(string query)
    {
        using var text = new StringReader(query);
        new TSql160Parser(initialQuotedIdentifiers: true).Parse(text, out var errors);
        return errors.Count == 0;
    }
}
