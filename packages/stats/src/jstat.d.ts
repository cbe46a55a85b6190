/** The one part of jStat that is used. The package ships no types. */
declare module "jstat" {
  const jStat: { tukey: { cdf(range: number, means: number, df: number): number } };
  export default jStat;
}
