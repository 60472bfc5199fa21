using System.Text;
using Survival.Functional.Cli;

using var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false), bufferSize: 1 << 16);
return SurvivalTool.Run(args, new Terminal(output, Console.Error));
