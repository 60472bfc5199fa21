using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary>The option that saves a command's chart, with those that adjust it.</summary>
internal sealed class PlotOptions
{
    private readonly OutputPath file = Options.Output("--plot", "FILE.svg", "Also draw the chart into this file.");
    private readonly Choice<ChartTheme> theme = Options.Choice("--theme", "The colours of the chart.", ("light", ChartTheme.Light), ("dark", ChartTheme.Dark));
    private readonly ChartOptions style;

    /// <summary>Adds the options to the command. Any further ones are the command's own that mean nothing without a chart.</summary>
    public PlotOptions(Command command, params Option[] further)
    {
        command.AddUnder(Heading.Chart, [file, .. further]);
        style = new(command);
        command.AddUnder(Heading.Chart, theme);
        command.Validators.Add(result =>
        {
            var path = result.GetResult(file) is { Tokens: [var token] } ? token.Value : null;
            if (path is null && style.All.Append(theme).Concat(further).FirstOrDefault(option => result.GetResult(option) is { Implicit: false }) is { } idle)
            {
                result.AddError($"{idle.Name} adjusts the chart, so it needs --plot FILE.svg.");
            }
            else if (Path.GetExtension(path) is { Length: > 0 } extension && !extension.Equals(".svg", StringComparison.OrdinalIgnoreCase))
            {
                result.AddError($"--plot is \"{path}\", but charts are SVG; give a name that ends in .svg.");
            }
        });
    }

    /// <summary>Makes and saves the chart only if it was asked for, so that other runs load none of the drawing code.</summary>
    public void Save(ParseResult parsed, Func<Chart> chart)
    {
        if (parsed.GetValue(file) is { } path)
        {
            OutputFile.Write(path, style.Apply(parsed, chart()).ToSvg(theme.Read(parsed)));
        }
    }
}
